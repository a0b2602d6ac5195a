package dev.hailmark.verify.reports;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.GzippedText;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.LeftOut;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The ground reports in order of time, and the periods that their files cover. */
public final class Reports implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<GroundReport> byTime;
  private final List<ReportingPeriod> periods;
  private final List<String> notes;

  private Reports(List<GroundReport> byTime, List<ReportingPeriod> periods, List<String> notes) {
    this.byTime = byTime;
    this.periods = periods;
    this.notes = notes;
  }

  /** Reads files, or folders of them. A report that an earlier file has too is kept once. */
  public static Reports read(List<String> locations, DataFiles files) throws IOException {
    List<String> all = new ArrayList<>();
    for (String location : locations) {
      all.addAll(Locations.dataFiles(location, files));
    }
    List<GroundReport> reports = new ArrayList<>();
    List<ReportingPeriod> periods = new ArrayList<>();
    Set<GroundReport> earlier = new HashSet<>();
    LeftOut leftOut = new LeftOut();
    for (String location : all) {
      ByteSource source = GzippedText.unpacked(files.open(location));
      ReportFile file = ReportFile.read(source, leftOut);
      String prefix = all.size() > 1 ? Locations.fileName(location) + ":" : "";
      for (GroundReport report : file.reports()) {
        if (earlier.contains(report.withId(""))) {
          leftOut.add(
              "Reports left out because an earlier file has them too",
              source.name() + ", report " + report.id());
        } else {
          reports.add(report.withId(prefix + report.id()));
        }
      }
      file.reports().forEach(report -> earlier.add(report.withId("")));
      if (file.period() != null) {
        periods.add(file.period());
      }
    }
    reports.sort(Comparator.comparingLong(GroundReport::epochSecond));
    return new Reports(reports, ReportingPeriod.joined(periods), leftOut.notes());
  }

  public List<GroundReport> all() {
    return byTime;
  }

  public List<ReportingPeriod> periods() {
    return periods;
  }

  /** What was left out of the files. */
  public List<String> notes() {
    return notes;
  }

  /** Positions in {@link #all} of the reports at most a window away from a time. */
  public IntStream around(long epochSecond, long windowSeconds) {
    return IntStream.range(
        firstFrom(epochSecond - windowSeconds), firstFrom(epochSecond + windowSeconds + 1));
  }

  /** Whether hail at any time from the first to the last would have been in a file. */
  public boolean covers(long firstSecond, long lastSecond) {
    return periods.stream().anyMatch(period -> period.contains(firstSecond, lastSecond));
  }

  private int firstFrom(long epochSecond) {
    int low = 0;
    int high = byTime.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (byTime.get(middle).epochSecond() < epochSecond) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

package dev.hailmark.format.gamic;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sites;
import dev.hailmark.format.StatedBand;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.HeaderTimes;
import dev.hailmark.format.outline.SweepList;
import dev.hailmark.format.outline.VolumeOutline;
import dev.hailmark.format.tree.Group;
import dev.hailmark.format.tree.Node;
import dev.hailmark.format.tree.TreeFormat;
import dev.hailmark.radar.Site;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** GAMIC HDF5: a group {@code scanN} for each sweep, with a table of rays and an array a moment. */
public final class Gamic implements TreeFormat.Convention {
  private static final String SCANS = "scan\\d+";

  @Override
  public boolean isUsedBy(Group root) throws UnreadableException {
    List<String> scans = root.groupNames(SCANS);
    // KNMI's files have such groups too, but no "how".
    return !scans.isEmpty() && root.group(scans.get(0)).groups().containsKey("how");
  }

  @Override
  public VolumeOutline outline(Group root, ReadOptions options) throws UnreadableException {
    List<String> scans = root.groupNames(SCANS);
    Limits.check(scans.size(), Limits.SWEEPS, "sweeps");
    SweepList sweeps = new SweepList();
    for (int index = 0; index < scans.size(); index++) {
      try {
        sweeps.add(new GamicScan(root.group(scans.get(index))).outline(index, options));
      } catch (UnreadableException e) {
        sweeps.losses().addDamagedSweep(index, e);
      }
    }
    int absent = (int) section(root, "what").number("sets", 0) - scans.size();
    if (absent > 0 && absent <= Limits.SWEEPS) {
      sweeps
          .losses()
          .addDefect(
              "It has only " + scans.size() + " of its " + (scans.size() + absent) + " sweeps");
      sweeps.losses().addSweeps(absent, Losses.DAMAGED);
    }
    Node how = section(root, "how");
    Node where = section(root, "where");
    // Radars are delivered with a number such as 12345 for a name, which would merge them.
    String name = how.text("site_name");
    Site site =
        Sites.of(
            name.matches("\\d*") ? List.of() : List.of(name),
            where.number("lat", Double.NaN),
            where.number("lon", Double.NaN),
            where.number("height", Double.NaN));
    double wavelength =
        section(root.group(scans.get(0)), "how")
            .number("radar_wave_length", how.number("radar_wave_length", 0));

    return new VolumeOutline(
        "GAMIC HDF5",
        site,
        site.id(),
        new HeaderTimes(Optional.empty(), statedTimes(root, root.group(scans.get(0)))),
        how.text("template_name"),
        StatedBand.ofWavelength(wavelength),
        how.number("elevation_beam", Double.NaN),
        sweeps);
  }

  /** When the first sweep began, and when the file was finished. */
  private static List<Instant> statedTimes(Group root, Group first) throws UnreadableException {
    return Stream.of(section(first, "how").text("timestamp"), section(root, "what").text("date"))
        .flatMap(text -> time(text).stream())
        .toList();
  }

  static Optional<Instant> time(String text) {
    try {
      return Optional.of(Instant.parse(text));
    } catch (DateTimeParseException noTime) {
      return Optional.empty();
    }
  }

  /** Without attributes if there is no such group. */
  static Node section(Group parent, String name) throws UnreadableException {
    Group section = parent.groups().get(name);
    return section == null ? attribute -> Optional.empty() : section;
  }
}

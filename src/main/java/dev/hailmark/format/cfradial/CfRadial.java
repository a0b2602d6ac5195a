package dev.hailmark.format.cfradial;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sites;
import dev.hailmark.format.StatedBand;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.HeaderTimes;
import dev.hailmark.format.outline.SweepList;
import dev.hailmark.format.outline.VolumeOutline;
import dev.hailmark.format.tree.Group;
import dev.hailmark.format.tree.TreeFormat;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** CfRadial 1, in which all rays share arrays, and CfRadial 2, which has a group for each sweep. */
public final class CfRadial implements TreeFormat.Convention {
  /** More than the scatter of a parked truck's GPS. */
  private static final double MOVING_M = 300;

  @Override
  public boolean isUsedBy(Group root) throws UnreadableException {
    return hasRays(UsualNames.of(root)) || !sweepGroups(root).isEmpty();
  }

  @Override
  public VolumeOutline outline(Group file, ReadOptions options) throws UnreadableException {
    Group root = UsualNames.of(file);
    Optional<Instant> start = CfTime.parse(CfValues.text(root, "time_coverage_start"));
    Optional<Instant> reference =
        CfTime.parse(CfValues.text(root, "time_reference")).or(() -> start);
    SweepList sweeps = new SweepList();
    List<Group> holders = new ArrayList<>(List.of(root));

    boolean flat = hasRays(root);
    if (flat) {
      RayTable table = new RayTable(root, reference, options);
      List<RayTable.SweepRays> spans = spans(root, table.rays(), sweeps.losses());
      for (int index = 0; index < spans.size(); index++) {
        table.addSweep(index, spans.get(index), sweeps);
      }
      table.addRaysOutside(spans, sweeps);
    } else {
      List<Group> groups = sweepGroups(root);
      double[] anglesDeg = CfValues.degrees(root, "sweep_fixed_angle");
      for (int index = 0; index < groups.size(); index++) {
        Group group = groups.get(index);
        RayTable table = new RayTable(group, reference, options);
        double angleDeg = anglesDeg.length == groups.size() ? anglesDeg[index] : Double.NaN;
        table.addSweep(index, span(group, table.rays(), angleDeg), sweeps);
      }
      holders.add(groups.get(0));
      holders.addAll(groups.get(0).groups().values());
    }
    for (String name : root.groupNames(".*_parameters")) {
      holders.add(root.group(name));
    }
    Site site = site(root, holders);
    ExportNotes notes = new ExportNotes(root);
    Optional<Band> notedBand = notes.band();
    boolean simulated = root.text("simulated").equalsIgnoreCase("true");
    return new VolumeOutline(
        (flat ? "CfRadial 1" : "CfRadial 2") + (simulated ? " (simulated)" : ""),
        site,
        site.id(),
        HeaderTimes.of(start),
        root.text("scan_name"),
        band(holders).or(() -> notedBand),
        notes.calibration().withBeamWidth(beamWidthDeg(holders)),
        sweeps,
        notes::restore);
  }

  private static boolean hasRays(Group group) throws UnreadableException {
    return group.variables().keySet().containsAll(List.of("range", "azimuth", "elevation"));
  }

  private static List<Group> sweepGroups(Group root) throws UnreadableException {
    List<Group> sweeps = new ArrayList<>();
    for (String name : root.groupNames(".*")) {
      Group group = UsualNames.of(root.group(name));
      if (hasRays(group)) {
        sweeps.add(group);
        Limits.check(sweeps.size(), Limits.SWEEPS, "sweeps or more");
      }
    }
    return sweeps;
  }

  private static RayTable.SweepRays span(Group sweep, int rays, double listedAngleDeg)
      throws UnreadableException {
    double angleDeg =
        DoubleStream.of(
                Sweeps.median(CfValues.degrees(sweep, "sweep_fixed_angle")),
                Sweeps.median(CfValues.degrees(sweep, "fixed_angle")))
            .filter(Double::isFinite)
            .findFirst()
            .orElse(listedAngleDeg);
    return new RayTable.SweepRays(0, 0, rays - 1, CfValues.text(sweep, "sweep_mode"), angleDeg);
  }

  private static List<RayTable.SweepRays> spans(Group root, int rays, Losses losses)
      throws UnreadableException {
    double[] firsts = CfValues.numbers(root, "sweep_start_ray_index");
    double[] lasts = CfValues.numbers(root, "sweep_end_ray_index");
    double[] anglesDeg = CfValues.degrees(root, "fixed_angle");
    if (firsts.length == 0 && anglesDeg.length <= 1) {
      return List.of(span(root, rays, Double.NaN));
    }
    if (firsts.length == 0 || firsts.length != lasts.length) {
      throw UnreadableException.damaged("It does not say where its sweeps start and end");
    }
    List<String> modes = CfValues.strings(root, "sweep_mode");
    List<RayTable.SweepRays> spans = new ArrayList<>();
    for (int sweep = 0; sweep < firsts.length; sweep++) {
      if (!(firsts[sweep] >= 0 && lasts[sweep] >= firsts[sweep] - 1)) {
        throw UnreadableException.damaged("Sweep " + sweep + " has impossible ray indices");
      }
      // Some writers give the index after the last ray.
      if (lasts[sweep] > rays) {
        losses.addDefect("It ends before the last of the rays that it declares");
      }
      int first = (int) Math.min(firsts[sweep], rays);
      int last = (int) Math.min(lasts[sweep], rays - 1);
      if (sweep + 1 < firsts.length && firsts[sweep + 1] == last && last > first) {
        last--;
      }
      String mode = modes.isEmpty() ? "" : modes.get(Math.min(sweep, modes.size() - 1));
      RayTable.SweepRays before = spans.isEmpty() ? null : spans.get(spans.size() - 1);
      double angleDeg = sweep < anglesDeg.length ? anglesDeg[sweep] : Double.NaN;
      // Py-ART and ARM make a sweep of every ray of a vertical scan.
      if (before != null
          && first == last
          && isUpright(angleDeg)
          && isUpright(before.fixedAngleDeg())) {
        first = Math.min(first, spans.remove(spans.size() - 1).firstRay());
        mode = before.mode();
      }
      spans.add(new RayTable.SweepRays(sweep, first, last, mode, angleDeg));
      Limits.check(spans.size(), Limits.SWEEPS, "sweeps or more");
    }
    return spans;
  }

  private static boolean isUpright(double angleDeg) {
    return Sweeps.modeAt(angleDeg) == ScanMode.VERTICAL;
  }

  private static Site site(Group root, List<Group> holders) throws UnreadableException {
    Group holder = root;
    for (int next = 1;
        next < holders.size() && CfValues.numbers(holder, "latitude").length == 0;
        next++) {
      holder = holders.get(next);
    }
    double[] latsDeg = CfValues.numbers(holder, "latitude");
    double[] lonsDeg = CfValues.numbers(holder, "longitude");
    Site site =
        Sites.of(
            List.of(CfValues.text(root, "instrument_name"), CfValues.text(root, "site_name")),
            Sweeps.median(latsDeg),
            Sweeps.median(lonsDeg),
            Sweeps.median(CfValues.metres(holder, "altitude")));
    long away =
        IntStream.range(0, Math.min(latsDeg.length, lonsDeg.length))
            .filter(
                ray -> Place.of(site).distanceM(new Place(latsDeg[ray], lonsDeg[ray])) > MOVING_M)
            .count();
    if (away > latsDeg.length / 10
        || CfValues.text(root, "platform_type").matches("(aircraft|satellite).*")) {
      throw UnreadableException.notDualPol("A radar on a moving platform, which is not read");
    }
    return site;
  }

  private static double beamWidthDeg(List<Group> holders) throws UnreadableException {
    for (String name : List.of("radar_beam_width_v", "radar_beam_width_h")) {
      for (Group holder : holders) {
        double widthDeg = Sweeps.median(CfValues.degrees(holder, name));
        if (widthDeg > 0) {
          return widthDeg;
        }
      }
    }
    return Double.NaN;
  }

  private static Optional<Band> band(List<Group> holders) throws UnreadableException {
    List<Optional<Band>> stated = new ArrayList<>();
    for (Group holder : holders) {
      stated.add(StatedBand.ofFrequency(Sweeps.median(CfValues.numbers(holder, "frequency"))));
      stated.add(StatedBand.ofWavelength(Sweeps.median(CfValues.numbers(holder, "wavelength"))));
    }
    return stated.stream().flatMap(Optional::stream).findFirst();
  }
}

package dev.hailmark.format.odim;

import dev.hailmark.format.Limits;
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
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** ODIM_H5 2.0 to 2.4, the information model of EUMETNET OPERA: polar volumes and scans. */
public final class Odim implements TreeFormat.Convention {
  private static final String DATASETS = "dataset\\d+";
  private static final Set<String> POLAR_OBJECTS = Set.of("PVOL", "SCAN", "AZIM", "ELEV");
  private static final Pattern VERSION = Pattern.compile("(\\d)[._](\\d{1,2})");

  /** The identifiers in {@code what/source}, the most telling first. */
  private static final List<String> IDENTIFIERS = List.of("NOD", "RAD", "WMO", "WIGOS", "PLC");

  @Override
  public boolean isUsedBy(Group root) throws UnreadableException {
    // Converters to CfRadial copy the Conventions attribute, so the groups decide.
    return root.groups().containsKey("what")
        && (!root.groupNames(DATASETS).isEmpty() || root.text("Conventions").startsWith("ODIM"));
  }

  @Override
  public VolumeOutline outline(Group root, ReadOptions options) throws UnreadableException {
    OdimAttributes file = new OdimAttributes(List.of(root));
    String object = file.what().text("object").toUpperCase(Locale.ROOT);
    if (object.matches("COMP|IMAGE|CVOL|VP|XSEC|PIC|RAY")) {
      throw UnreadableException.notDualPol(
          "An ODIM_H5 product (" + object + "), not a polar volume or scan");
    }
    if (!POLAR_OBJECTS.contains(object)) {
      throw UnreadableException.damaged("Its what/object names no ODIM_H5 object");
    }
    List<String> names = root.groupNames(DATASETS);
    Limits.check(names.size(), Limits.SWEEPS, "sweeps");
    OdimSweeps sweeps = new OdimSweeps(options, isFrom24(file));
    SweepList found = new SweepList();
    OdimAttributes first = file;
    for (int index = 0; index < names.size(); index++) {
      OdimAttributes dataset = file.inner(root.group(names.get(index)));
      try {
        found.add(sweeps.cut(index, dataset));
        first = found.cuts().size() == 1 ? dataset : first;
      } catch (UnreadableException e) {
        found.losses().addDamagedSweep(index, e);
      }
    }

    Site site = site(first, IDENTIFIERS);
    return new VolumeOutline(
        "ODIM_H5",
        site,
        station(first),
        HeaderTimes.of(file.time("")),
        first.how().text("task"),
        band(first),
        first.how().number("beamwV", first.how().number("beamwidth", Double.NaN)),
        found);
  }

  /**
   * Some services name the radar in one quantity's file, and only number it in the others. Others
   * give several radars one number.
   */
  private static String station(OdimAttributes scope) throws UnreadableException {
    Site site = site(scope, Stream.concat(Stream.of("WMO"), IDENTIFIERS.stream()).toList());
    return site.id().startsWith("WMO")
        ? String.format(Locale.ROOT, "%s %.1f %.1f", site.id(), site.latDeg(), site.lonDeg())
        : site.id();
  }

  private static boolean isFrom24(OdimAttributes file) throws UnreadableException {
    Matcher version =
        VERSION.matcher(
            file.group().text("Conventions").replace("H5", "") + " " + file.what().text("version"));
    return version.find()
        && Integer.parseInt(version.group(1)) * 100 + Integer.parseInt(version.group(2)) >= 204;
  }

  private static Site site(OdimAttributes scope, List<String> identifiers)
      throws UnreadableException {
    Map<String, String> source = new HashMap<>();
    for (String pair : scope.what().text("source").split("[,;]", -1)) {
      String[] sides = pair.split(":", 2);
      // A WMO number of zeros means that none is assigned.
      if (sides.length == 2 && !sides[1].strip().matches("0*")) {
        String key = sides[0].strip();
        source.putIfAbsent(key, (key.startsWith("W") ? key : "") + sides[1].strip());
      }
    }
    Node where = scope.where();
    return Sites.of(
        identifiers.stream().map(key -> source.getOrDefault(key, "")).toList(),
        where.number("lat", Double.NaN),
        where.number("lon", Double.NaN),
        where.number("height", Double.NaN));
  }

  private static Optional<Band> band(OdimAttributes scope) throws UnreadableException {
    Optional<Band> byWavelength = StatedBand.ofWavelength(scope.how().number("wavelength", 0));
    return StatedBand.ofFrequency(scope.how().number("frequency", 0)).or(() -> byWavelength);
  }
}

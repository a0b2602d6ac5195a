package dev.hailmark.format.rainbow;

import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sites;
import dev.hailmark.format.StatedBand;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.HeaderTimes;
import dev.hailmark.format.outline.OutlinedFormat;
import dev.hailmark.format.outline.SweepList;
import dev.hailmark.format.outline.VolumeOutline;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Rainbow 5 volume ({@code .vol}), PPI ({@code .azi}) or RHI ({@code .ele}): an XML header, and
 * then compressed arrays. A file usually holds one moment, and is a piece of its volume.
 */
public final class RainbowFormat implements OutlinedFormat {
  private static final Pattern START =
      Pattern.compile("(?s)\uFEFF?\\s*(<\\?xml[^>]*>\\s*)?<volume\\s[^>]*\\b(version|type)=.*");
  private static final byte[] END = "</volume>".getBytes(StandardCharsets.US_ASCII);
  private static final int LONGEST_XML_BYTES = 4 << 20;

  @Override
  public boolean recognises(byte[] head) {
    return START.matcher(new String(head, StandardCharsets.UTF_8)).matches();
  }

  @Override
  public VolumeOutline outline(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    byte[] content = file.all();
    int end = Blobs.find(content, END, 0);
    if (end < 0) {
      throw UnreadableException.damaged("It is cut off within its XML header");
    }
    Limits.check(end, LONGEST_XML_BYTES, "bytes of XML");
    String xml = new String(content, 0, end + END.length, StandardCharsets.UTF_8);
    XmlElement volume = XmlElement.parse(xml.substring(xml.indexOf('<')));
    XmlElement scan = volume.child("scan").orElse(null);
    if (scan == null || !volume.text("type").matches("vol|azi|ele")) {
      throw UnreadableException.notDualPol("A Rainbow file that is no volume, PPI or RHI scan");
    }
    XmlElement radar =
        volume
            .child("sensorinfo")
            .or(() -> volume.child("radarinfo"))
            .orElseThrow(
                () -> UnreadableException.damaged("It does not say where the radar stands"));
    Site site =
        Sites.of(
            List.of(radar.text("id"), radar.text("name")),
            radar.number("lat"),
            radar.number("lon"),
            radar.number("alt"));
    return new VolumeOutline(
        "Rainbow 5",
        site,
        site.id(),
        HeaderTimes.of(scan.time()),
        scan.text("name"),
        StatedBand.ofWavelength(radar.number("wavelen")),
        radar.number("beamwidth"),
        sweeps(volume.text("type"), scan, new Blobs(content, end), options));
  }

  private static SweepList sweeps(String type, XmlElement scan, Blobs blobs, ReadOptions options)
      throws UnreadableException {
    List<XmlElement> slices = scan.children("slice");
    Limits.check(slices.size(), Limits.SWEEPS, "sweeps");
    List<XmlElement> defaults =
        Stream.concat(slices.stream().limit(1), scan.child("pargroup").stream()).toList();
    SweepList sweeps = new SweepList();
    for (int index = 0; index < slices.size(); index++) {
      RainbowSlice slice = new RainbowSlice(type, slices.get(index), defaults, blobs);
      try {
        sweeps.add(slice.outline(index, options));
      } catch (UnreadableException e) {
        sweeps.losses().addDamagedSweep(index, e);
        slice.elevationDeg().ifPresent(sweeps::addAbsent);
      }
    }
    return sweeps;
  }
}

package dev.hailmark.render.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Maps;
import dev.hailmark.climate.output.Climatology;
import dev.hailmark.climate.output.LargestEvents;
import dev.hailmark.climate.output.PackedTable;
import dev.hailmark.climate.sizes.ReturnSize;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.profile.MomentBin;
import dev.hailmark.radar.Place;
import dev.hailmark.text.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Builds {@code report.html}. Whatever came from files or users enters the page only as JSON, which
 * its scripts put into text nodes and never into markup.
 */
public final class ReportPage {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final Pattern INCLUDE = Pattern.compile("\\{\\{([a-z.]+)}}");

  private ReportPage() {}

  public static void write(Climatology climatology, Path file) throws IOException {
    // One pass over the template, so that nothing included is searched for placeholders.
    String template = resource("report.html");
    Matcher includes = INCLUDE.matcher(template);
    try (Writer page = Files.newBufferedWriter(file)) {
      int written = 0;
      while (includes.find()) {
        page.append(template, written, includes.start());
        written = includes.end();
        switch (includes.group(1)) {
          case "data" -> page.write(json(climatology));
          case "packed" -> writePacked(climatology.packed(), page);
          case "echarts" -> page.write(resource(ECHARTS));
          default -> page.write(resource(includes.group(1)));
        }
      }
      page.append(template, written, template.length());
    }
  }

  /** An element each, in the order of their names in the JSON. */
  private static void writePacked(List<PackedTable> tables, Writer page) throws IOException {
    for (PackedTable table : tables) {
      page.write("<script type=\"application/gzip\">");
      page.write(Base64.getEncoder().encodeToString(table.gzip()));
      page.write("</script>\n");
    }
  }

  static String resource(String name) throws IOException {
    try (InputStream in = ReportPage.class.getResourceAsStream(name)) {
      return new String(
          Objects.requireNonNull(in, "The jar lacks " + name).readAllBytes(),
          StandardCharsets.UTF_8);
    }
  }

  private static String json(Climatology climatology) throws IOException {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("simulated", climatology.simulated());
    data.put("cellSizeDeg", climatology.rules().grid().sizeDeg());
    data.put("maxRangeKm", climatology.rules().maxRangeKm());
    HailDefinition definition = climatology.rules().definition();
    data.put("hailInWords", definition.inWords());
    data.put("sizeInWords", definition.sizeInWords());
    data.put("meshHailInWords", definition.by(HailBy.MESH).inWords());
    data.put("mesh", definition.fit().label());
    data.put("severeMm", definition.severeMeshMm());
    data.put("sizeStepMm", definition.fit().colourStepMm());
    data.put("dayStartHour", climatology.rules().dayStartHour());
    data.put(
        "ratedMonths",
        climatology.rules().ratedMonths().stream().map(Month::getValue).sorted().toList());
    data.put("bandDepthM", ClassCount.BAND_DEPTH_M);
    data.put("cfadBandDepthM", MomentBin.BAND_DEPTH_M);
    data.put("eventCount", climatology.eventCount());
    data.put("searchedSites", climatology.searchedSites());
    data.put(
        "shortfallReasons",
        Maps.toMap(List.of(ReturnSize.RecordLack.values()), ReturnSize.RecordLack::reason));
    data.put("method", climatology.method());
    data.put("caveats", climatology.caveats());
    data.put("packed", climatology.packed().stream().map(PackedTable::name).toList());
    data.put("files", climatology.files());
    data.put("listedEvents", LargestEvents.OF_EACH_KIND);
    List<Place> radars = radars(climatology);
    Map<String, Rows> tables = new TreeMap<>(climatology.tables());
    tables.put("towns", Towns.near(radars, climatology.rules().maxRangeKm()));
    data.put("tables", tables);
    data.put("borders", Borders.near(radars));
    // In JSON a "<" can only be inside a string, where its escape cannot end the script element.
    return new ObjectMapper()
        .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
        .writeValueAsString(data)
        .replace("<", "\\u003c");
  }

  private static List<Place> radars(Climatology climatology) {
    Rows sites = Objects.requireNonNull(climatology.tables().get("sites"));
    int lat = sites.columns().indexOf("lat");
    int lon = sites.columns().indexOf("lon");
    return sites.values().stream()
        .map(
            site ->
                new Place(
                    ((Number) site.get(lat)).doubleValue(), ((Number) site.get(lon)).doubleValue()))
        .toList();
  }
}

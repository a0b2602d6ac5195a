package dev.hailmark.atmosphere;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hailmark.atmosphere.grib.GribFile;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.storage.SourceStream;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.UserTable;
import dev.hailmark.text.UserText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a file or folder of temperatures, telling each file's kind by its content. */
final class TemperatureFiles {
  private static final int START_BYTES = 4096;

  /** Of tables and Wyoming pages, which are read whole. IGRA2 is streamed, and has no limit. */
  private static final int MAX_WHOLE_BYTES = 64 << 20;

  private final LeftOut leftOut;
  private final HeightTable.HeightTableBuilder table = new HeightTable.HeightTableBuilder();
  private final Soundings.SoundingsBuilder soundings;
  private final Era5.Era5Indexer era5 = new Era5.Era5Indexer();
  private final GribHeights.GribIndexer grib = new GribHeights.GribIndexer();
  private final WyomingCsv wyomingCsv = new WyomingCsv();

  private TemperatureFiles(LeftOut leftOut) {
    this.leftOut = leftOut;
    soundings = new Soundings.SoundingsBuilder(leftOut);
  }

  /** The sources found, the preferred one first. */
  static List<HeightSource> read(String location, DataFiles files, LeftOut leftOut)
      throws IOException {
    TemperatureFiles reader = new TemperatureFiles(leftOut);
    for (String file : Locations.dataFiles(location, files)) {
      reader.read(file, files.open(file));
    }
    return reader.sources(Locations.withoutSecret(location));
  }

  private List<HeightSource> sources(String location) {
    List<HeightSource> sources = new ArrayList<>();
    table.build().ifPresent(sources::add);
    era5.build(location).ifPresent(sources::add);
    grib.build(location).ifPresent(sources::add);
    if (!sources.isEmpty()) {
      soundings.requireTimes();
    }
    Optional<HeightSource> balloons = soundings.build(location);
    balloons.ifPresent(sources::add);
    if (sources.isEmpty()) {
      throw new InputException(
          leftOut.after(
              location
                  + (soundings.met() == 0
                      ? ": holds no heights or temperatures"
                      : ": no sounding has temperatures and heights up to its freezing level and 3 km")));
    }
    return sources;
  }

  private void read(String location, ByteSource file) throws IOException {
    byte[] start = file.range(0, START_BYTES);
    String magic = magic(start);
    boolean zipped = magic.startsWith("PK\3\4");
    boolean gzipped = magic.startsWith("\u001F\u008B");
    if (isNetcdf(magic)) {
      era5.read(location, file);
      return;
    }
    if (!zipped && !gzipped && GribFile.recognises(start)) {
      grib.read(location, file);
      return;
    }
    try (InputStream stream = new SourceStream(file)) {
      if (zipped) {
        readZip(file.name(), stream);
      } else if (gzipped) {
        try (InputStream expanded = new GZIPInputStream(stream, 1 << 16)) {
          readText(file.name(), expanded);
        }
      } else {
        readText(file.name(), stream);
      }
    } catch (UncheckedIOException e) {
      throw SourceStream.storageFault(e);
    } catch (IOException e) {
      throw new InputException(file.name() + ": is damaged or cut off; fetch it again", e);
    }
  }

  private void readZip(String name, InputStream stream) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(stream, ISO_8859_1)) {
      ZipEntry entry = nextEntry(zip);
      if (entry == null) {
        throw new IOException("no entry");
      }
      for (; entry != null; entry = nextEntry(zip)) {
        if (entry.getName().equals("[Content_Types].xml") || entry.getName().startsWith("xl/")) {
          throw new InputException(name + ": is a workbook; save it as CSV");
        }
        if (!entry.isDirectory() && !Locations.isNote(entry.getName())) {
          readText(name + "/" + entry.getName(), zip);
        }
      }
    }
  }

  private static @Nullable ZipEntry nextEntry(ZipInputStream zip) throws IOException {
    try {
      return zip.getNextEntry();
    } catch (IllegalArgumentException malformedName) {
      throw new IOException(malformedName);
    }
  }

  private void readText(String name, InputStream unbuffered) throws IOException {
    InputStream stream = new BufferedInputStream(unbuffered, 1 << 16);
    stream.mark(START_BYTES);
    byte[] start = stream.readNBytes(START_BYTES);
    stream.reset();
    refuseBinary(name, start);
    Charset charset = UserText.charsetOf(start);
    if (IgraReader.recognises(new String(start, charset))) {
      IgraReader.read(
          name, new InputStreamReader(stream, charset), leftOut, one -> soundings.add(name, one));
      return;
    }
    ByteSource whole = ByteSource.of(name, stream.readNBytes(MAX_WHOLE_BYTES + 1));
    if (whole.size() > MAX_WHOLE_BYTES) {
      throw new InputException(
          name + ": holds more than " + (MAX_WHOLE_BYTES >> 20) + " MB of text; split it up");
    }
    String text = UserText.readLeniently(whole);
    if (WyomingReader.recognises(text)) {
      WyomingReader.read(name, text, leftOut, one -> soundings.add(name, one));
      return;
    }
    UserTable rows =
        UserTable.read(
            whole,
            names -> HeightTable.isHeader(names) || WyomingCsv.isHeader(names),
            "the columns site, time, freezing_level_m, minus20_level_m,"
                + " or an IGRA2 or Wyoming sounding, or GRIB, or ERA5 NetCDF",
            leftOut);
    if (HeightTable.isHeader(rows.header())) {
      table.read(rows);
    } else {
      wyomingCsv.read(rows, one -> soundings.add(name, one));
    }
  }

  private static void refuseBinary(String name, byte[] start) {
    if (isNetcdf(magic(start))) {
      throw new InputException(name + ": NetCDF is read in parts, so unpack it first");
    }
    if (GribFile.recognises(start)) {
      throw new InputException(name + ": GRIB is read in parts, so unpack it first");
    }
  }

  private static boolean isNetcdf(String magic) {
    return magic.matches("CDF[\1\2\5]|\u0089HDF");
  }

  private static String magic(byte[] start) {
    return new String(start, 0, Math.min(4, start.length), ISO_8859_1);
  }
}

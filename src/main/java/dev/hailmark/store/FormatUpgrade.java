package dev.hailmark.store;

import dev.hailmark.storage.Uris;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;

/** The first and last steps of an upgrade. Between them each day is rewritten on its own. */
public final class FormatUpgrade {
  private FormatUpgrade() {}

  /** Also tidies up after an upgrade that was killed in its very last step. */
  public static boolean isDue(Store store) throws IOException {
    Manifest found = Manifest.require(store);
    found.settle(store);
    return found.needsUpgrade();
  }

  /** From here on earlier releases refuse the store, and this one reads days of either format. */
  public static void begin(Store store) throws IOException {
    Manifest found = Manifest.require(store);
    if (found.formatVersion() < Manifest.FORMAT_VERSION) {
      // A file that is not sound gets a checksum that it cannot have, and so stays named as
      // damaged.
      byte[] classes =
          found.damageToClasses(store).isPresent() ? new byte[0] : found.readClasses(store).all();
      new Manifest(
              Manifest.FORMAT_VERSION,
              found.settings(),
              found.simulated(),
              false,
              true,
              CommittedFile.of(Table.CLASSES, Uris.name(store.classesFile()), classes, null),
              found.firstFormatVersion())
          .write(store);
    }
  }

  public static void finish(Store store) throws IOException {
    Manifest found = Manifest.require(store);
    StoreSetup.clear(store, store.pendingFolder());
    new Manifest(
            Manifest.FORMAT_VERSION,
            found.settings(),
            found.simulated(),
            false,
            false,
            found.classes(),
            found.firstFormatVersion())
        .write(store);
  }
}

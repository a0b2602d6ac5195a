package dev.hailmark.archive;

import dev.hailmark.storage.Listing;
import dev.hailmark.storage.Storage;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The public archive's folders, {@code YYYY/MM/DD/SITE}, which can be passed over by name. */
final class BucketLayout {
  private static final Pattern FOLDER =
      Pattern.compile(
          "/((?:19|20)\\d\\d)(?:/(0[1-9]|1[0-2])(?:/(0[1-9]|[12]\\d|3[01])(?:/([A-Z][A-Z0-9]{3}))?)?)?$");
  private static final int SITE_GROUP = 4;

  /** A day or month may be empty, so a few are tried before a tree counts as another layout. */
  private static final int BRANCHES_TRIED = 3;

  private BucketLayout() {}

  /**
   * Whether a folder, if it is in this layout, holds nothing that is selected.
   *
   * @param marginDays how far a volume's files may lie from the folder of its day
   */
  static boolean excludes(String folder, Selection selection, int marginDays) {
    Matcher path = FOLDER.matcher(folder);
    if (!path.find()) {
      return false;
    }
    LocalDate first = LocalDate.of(Integer.parseInt(path.group(1)), 1, 1);
    LocalDate last = first.plusYears(1).minusDays(1);
    if (path.group(2) != null) {
      first = first.withMonth(Integer.parseInt(path.group(2)));
      last = first.plusMonths(1).minusDays(1);
    }
    if (path.group(3) != null) {
      first = first.plusDays(Integer.parseInt(path.group(3)) - 1L);
      last = first;
    }
    String site = path.group(SITE_GROUP);
    return !selection.touches(first.minusDays(marginDays), last.plusDays(marginDays))
        || (site != null && !selection.includesSite(site));
  }

  /**
   * The {@code marginDays} of sibling folders, or null if they are not in this layout. One named
   * 2024 may as well hold the downloads of that year, so a branch, a selected one if possible, is
   * followed down to its files.
   */
  static @Nullable Integer marginDays(List<String> folders, Selection selection, Storage storage)
      throws IOException {
    List<String> branches =
        folders.stream()
            .filter(folder -> FOLDER.matcher(folder).find())
            .sorted(
                Comparator.comparing((String folder) -> excludes(folder, selection, 0))
                    .thenComparing(Comparator.reverseOrder()))
            .limit(BRANCHES_TRIED)
            .toList();
    for (String branch : branches) {
      Listing listing = storage.listIfPresent(branch);
      Optional<String> stem = fileStem(branch);
      // Only Level II promises that no volume has files on both sides of midnight.
      Integer margin =
          stem.isEmpty()
              ? marginDays(listing.folders(), selection, storage)
              : listing.files().stream()
                  .filter(file -> file.name().replace("_", "").contains(stem.get()))
                  .map(file -> FileNames.isLevelII(file.name()) ? 0 : 1)
                  .min(Comparator.naturalOrder())
                  .orElse(null);
      if (margin != null) {
        return margin;
      }
    }
    return null;
  }

  /** The site and date that names carry in a site's folder, such as {@code KTLX20190715}. */
  private static Optional<String> fileStem(String folder) {
    Matcher path = FOLDER.matcher(folder);
    return path.find() && path.group(SITE_GROUP) != null
        ? Optional.of(path.group(SITE_GROUP) + path.group(1) + path.group(2) + path.group(3))
        : Optional.empty();
  }
}

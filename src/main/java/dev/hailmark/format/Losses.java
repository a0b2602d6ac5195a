package dev.hailmark.format;

import com.google.common.collect.Sets;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Volume;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects what a reading leaves out: defects, which make a volume partial, amounts and flags. */
public final class Losses {
  public static final String DAMAGED = "damaged or cut off";
  public static final String ABOVE_THE_LIMIT = "above the elevation limit";
  public static final String NO_STORM = "unread, as the lowest shows no storm";
  public static final String NOT_DUAL_POL = "without all of ZH, ZDR, PHIDP and RHOHV";

  private final Set<String> defects = new LinkedHashSet<>();
  private final List<Omission> omissions = new ArrayList<>();
  private final Set<QualityFlag> flags = EnumSet.noneOf(QualityFlag.class);

  public void addDefect(String defect) {
    defects.add(defect);
  }

  public void addFlag(QualityFlag flag) {
    flags.add(flag);
  }

  public void addSweeps(long count, String why) {
    add(new Omission(Omission.Counted.SWEEPS, count, why));
  }

  public void addGates(long count, String why) {
    add(new Omission(Omission.Counted.GATES, count, why));
  }

  /** A volume goes on without a damaged sweep, but not past a limit. */
  public void addDamagedSweep(int sweep, UnreadableException why) throws UnreadableException {
    if (why.isOverLimit()) {
      throw why;
    }
    addDefect("Sweep " + sweep + " is left out: " + why.getMessage());
    addSweeps(1, DAMAGED);
  }

  void addAllOf(Volume piece) {
    defects.addAll(piece.defects());
    piece.omissions().forEach(this::add);
    flags.addAll(piece.flags());
  }

  public Optional<String> firstDefect() {
    return defects.stream().findFirst();
  }

  /** The volume with these losses besides its own. */
  public Volume addedTo(Volume volume) {
    Losses all = new Losses();
    volume.omissions().forEach(all::add);
    omissions.forEach(all::add);
    return volume
        .withDefects(List.copyOf(defects))
        .withFindings(
            List.copyOf(all.omissions), Sets.union(volume.flags(), flags).immutableCopy());
  }

  private void add(Omission more) {
    for (int at = 0; at < omissions.size(); at++) {
      Omission known = omissions.get(at);
      if (known.what() == more.what() && known.why().equals(more.why())) {
        omissions.set(at, new Omission(known.what(), known.count() + more.count(), known.why()));
        return;
      }
    }
    if (more.count() > 0) {
      omissions.add(more);
    }
  }
}

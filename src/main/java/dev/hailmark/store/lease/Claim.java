package dev.hailmark.store.lease;

import dev.hailmark.storage.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A running job's notice, in the store, of what it writes. It is written once.
 *
 * @param machine equal only where process ids mean the same
 */
record Claim(ClaimScope scope, String machine, long pid, Instant since) {
  private static final String THIS_MACHINE = thisMachine();
  private static final Pattern OWNER = Pattern.compile("([0-9a-f]{32})-(\\d{1,18})-");

  static Claim ofThisProcess(ClaimScope scope) {
    return new Claim(scope, THIS_MACHINE, ProcessHandle.current().pid(), Instant.now());
  }

  /** Tells whose it is even while the file is being written, and is still empty. */
  String newFileName() {
    return machine + "-" + pid + "-" + UUID.randomUUID() + ".json";
  }

  /** Lets a rerun after a kill start at once. Claims from elsewhere have to lapse. */
  boolean isKnownDead() {
    return isKnownDead(machine, pid);
  }

  static boolean isOfDeadJob(String fileName) {
    Matcher owner = OWNER.matcher(fileName);
    return owner.find() && isKnownDead(owner.group(1), Long.parseLong(owner.group(2)));
  }

  private static boolean isKnownDead(String machine, long pid) {
    return !machine.isEmpty() && machine.equals(THIS_MACHINE) && ProcessHandle.of(pid).isEmpty();
  }

  private static String thisMachine() {
    Path bootId = Path.of("/proc/sys/kernel/random/boot_id");
    try {
      return Json.digest(
          Files.exists(bootId)
              ? List.of(
                  Files.readString(bootId),
                  Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString())
              : List.of(InetAddress.getLocalHost().getHostName()));
    } catch (IOException unknown) {
      return "";
    }
  }
}

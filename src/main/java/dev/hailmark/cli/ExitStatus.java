package dev.hailmark.cli;

/** The statuses that scripts rely on. */
final class ExitStatus {
  static final int DONE = 0;
  static final int COULD_NOT_RUN = 1;
  static final int WRONG_ARGUMENTS = 2;
  static final int SOME_VOLUMES_FAILED = 3;

  private ExitStatus() {}
}

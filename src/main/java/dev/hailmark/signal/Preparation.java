package dev.hailmark.signal;

/** What is done to the moments before a scheme scores them. */
public enum Preparation {
  /** Nothing but KDP, as in Cao et al. (2005). */
  NONE;

  public RayPreparer preparer(MeasuredGates measured, double zdrOffsetDb) {
    return new PrintedPreparer(measured, zdrOffsetDb);
  }
}

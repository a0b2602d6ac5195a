package dev.hailmark.radar;

/** The weighted mean of nearby places. The date line may run between them. */
public final class Centroid {
  private final double originLonDeg;
  private double weights;
  private double latSum;
  private double eastSum;

  /** Longitudes are measured from this one, which must be near the places. */
  public Centroid(double originLonDeg) {
    this.originLonDeg = originLonDeg;
  }

  public void add(double latDeg, double lonDeg, double weight) {
    weights += weight;
    latSum += weight * latDeg;
    eastSum += weight * Angles.wrap(lonDeg - originLonDeg);
  }

  public Place place() {
    return new Place(latSum / weights, Angles.wrap(originLonDeg + eastSum / weights));
  }
}

package dev.hailmark.render.plot;

/** The part of a plane that a panel shows, in the coordinates of {@link Point}. */
record View(double leftKm, double rightKm, double bottomKm, double topKm) {
  static View around(Point centre, double halfWidthKm, double halfHeightKm) {
    return new View(
        centre.xKm() - halfWidthKm,
        centre.xKm() + halfWidthKm,
        centre.yKm() - halfHeightKm,
        centre.yKm() + halfHeightKm);
  }

  double widthKm() {
    return rightKm - leftKm;
  }

  double heightKm() {
    return topKm - bottomKm;
  }

  Point centre() {
    return new Point((leftKm + rightKm) / 2, (bottomKm + topKm) / 2);
  }

  /** The point at shares of the width and the height, from the top left. */
  Point at(double across, double down) {
    return new Point(leftKm + across * widthKm(), topKm - down * heightKm());
  }

  boolean contains(Point point) {
    return point.xKm() >= leftKm
        && point.xKm() <= rightKm
        && point.yKm() >= bottomKm
        && point.yKm() <= topKm;
  }
}

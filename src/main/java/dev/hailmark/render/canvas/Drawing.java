package dev.hailmark.render.canvas;

import java.awt.Dimension;

/** A figure that can be drawn on any canvas. */
public interface Drawing {
  Dimension size();

  void draw(Canvas canvas);
}

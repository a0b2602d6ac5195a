package dev.hailmark.events.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.events.Spot;
import dev.hailmark.product.CellGrid;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkerTest {
  private static List<List<Spot>> groups(Reach reach, long pauseSeconds, Spot... spots) {
    return Linker.group(
        List.of(spots),
        spot -> List.of(new Sighting(List.of(spot), spot.epochSecond())),
        new EventRule(reach, pauseSeconds));
  }

  @Test
  void distanceAndTimeBothDecide() {
    Spot first = new Spot(0, 6000, 4000);
    Spot near = new Spot(900, 6006, 4000);
    Spot tooFar = new Spot(900, 6013, 4000);
    Spot tooLate = new Spot(1801, 6006, 4000);

    assertThat(groups(new Reach.Kilometres(15), 900, first, near, tooFar, tooLate))
        .containsExactlyInAnyOrder(List.of(first, near), List.of(tooFar), List.of(tooLate));
    assertThat(groups(new Reach.Kilometres(16), 901, first, near, tooFar, tooLate)).hasSize(1);
  }

  @Test
  void laterHailJoinsTwoGroupsAcrossTheDateLine() {
    Spot west = new Spot(0, 6000, CellGrid.COLUMNS - 1);
    Spot east = new Spot(0, 6000, 1);

    assertThat(groups(new Reach.TouchingBoxes(1), 60, west, east)).hasSize(2);
    assertThat(groups(new Reach.TouchingBoxes(1), 60, west, east, new Spot(60, 6001, 0)))
        .hasSize(1);
  }
}

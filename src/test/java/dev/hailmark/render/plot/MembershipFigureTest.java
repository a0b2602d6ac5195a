package dev.hailmark.render.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Input;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.render.canvas.PngCanvas;
import dev.hailmark.storage.LocalFiles;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import org.junit.jupiter.api.Test;

class MembershipFigureTest {
  private static final Scheme PRINTED = Schemes.load("cao2005-product", new LocalFiles());
  private static final Scheme PARK = Schemes.load("park2009", new LocalFiles());

  @Test
  void aClassIsFilledWhereItFitsAndNowhereElse() {
    MembershipFigure figure = new MembershipFigure(List.of(PRINTED), 40);

    assertThat(isFilled(figure, PRINTED, "rain", Input.ZH, 40)).isTrue();
    assertThat(isFilled(figure, PRINTED, "rain", Input.ZH, 10)).isFalse();
    assertThat(isFilled(figure, PRINTED, "large_hail", Input.ZH, 65)).isTrue();
    assertThat(isFilled(figure, PRINTED, "large_hail", Input.ZH, 40)).isFalse();
    assertThat(figure.details()).doesNotContain("dBZ");
  }

  @Test
  void functionsThatMoveWithZhAreDrawnAtTheStatedOne() {
    MembershipFigure weak = new MembershipFigure(List.of(PARK), 20);
    MembershipFigure strong = new MembershipFigure(List.of(PARK), 50);

    assertThat(isFilled(weak, PARK, "rain", Input.ZDR, 2.5)).isFalse();
    assertThat(isFilled(strong, PARK, "rain", Input.ZDR, 2.5)).isTrue();
    assertThat(strong.details()).contains("50 dBZ");
  }

  private static boolean isFilled(
      MembershipFigure figure, Scheme scheme, String className, Input input, double value) {
    int row = scheme.classes().stream().map(EchoClass::name).toList().indexOf(className);
    Rectangle cell = figure.cell(row, scheme.scoredInputs().indexOf(input));
    double share = (value - input.usualLow()) / (input.usualHigh() - input.usualLow());
    BufferedImage image = PngCanvas.draw(figure);
    return image.getRGB(cell.x + (int) (share * cell.width), (int) cell.getCenterY())
        == Color.decode(scheme.classes().get(row).colour()).getRGB();
  }
}

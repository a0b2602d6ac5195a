package dev.hailmark.climate;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import dev.hailmark.Browser;
import dev.hailmark.radar.Place;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Uses a report as a person does: with a mouse or fingers, and keys. Things are CSS selectors. */
public final class ReportReader implements AutoCloseable {
  /** The phone has touch. */
  public enum Screen {
    DESKTOP(1200, 900),
    PHONE(375, 740);

    private final int width;
    private final int height;

    Screen(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  /** In the window. */
  record Pixel(double x, double y) {
    Pixel plus(double right, double down) {
      return new Pixel(x + right, y + down);
    }
  }

  final Browser browser;
  private final Path scratch;
  private Screen screen = Screen.DESKTOP;

  public ReportReader(Path scratch) throws IOException {
    this.scratch = scratch;
    browser = new Browser(scratch);
  }

  /** Afresh, and returns when all of it is drawn. */
  public void open(String address, Screen on) {
    leave();
    screen = on;
    boolean phone = on == Screen.PHONE;
    browser.call(
        "Emulation.setDeviceMetricsOverride",
        "width",
        on.width,
        "height",
        on.height,
        "deviceScaleFactor",
        1,
        "mobile",
        phone);
    browser.call("Emulation.setTouchEmulationEnabled", "enabled", phone);
    browser.call("Emulation.setEmulatedMedia", "media", "");
    browser.call("Page.navigate", "url", address);
    awaitReport();
  }

  void leave() {
    browser.call("Page.navigate", "url", "about:blank");
    Browser.await("a blank page", () -> address().equals("about:blank"));
  }

  void goBack() {
    String left = address();
    JsonNode history = browser.call("Page.getNavigationHistory");
    int previous = history.path("currentIndex").asInt() - 1;
    browser.call(
        "Page.navigateToHistoryEntry",
        "entryId",
        history.path("entries").path(previous).path("id"));
    Browser.await("the page before", () -> !address().equals(left));
    awaitReport();
  }

  String address() {
    return browser.evaluate("location.href").asText();
  }

  /** Of those that can be seen. */
  List<String> texts(String things) {
    return strings(
        "[...document.querySelectorAll(%s)].filter(it => it.checkVisibility()).map(it => it.innerText.replace(/\\s*\\n\\s*/g, ' | '))",
        things);
  }

  String text(String thing) {
    return String.join("\n", texts(thing));
  }

  List<String> strings(String script, Object... values) {
    return Streams.stream(browser.evaluate(script, values)).map(JsonNode::asText).toList();
  }

  /** The words that a list shows. */
  String chosen(String list) {
    return browser.evaluate("document.querySelector(%s).selectedOptions[0].label", list).asText();
  }

  public void choose(String list, String value) {
    browser.evaluate(
        "Object.assign(document.querySelector(%s), {value: %s}).dispatchEvent(new Event('change'))",
        list, value);
    settle();
  }

  Pixel middleOf(String thing) {
    return pixel(
        "(it => { it.scrollIntoView({block: 'center', inline: 'center'}); const box = it.getBoundingClientRect();"
            + " return [box.x + box.width / 2, box.y + box.height / 2]; })(document.querySelector(%s))",
        thing);
  }

  Pixel onMap(Place place) {
    middleOf("#map");
    return pixel(
        "(box => mapViewport().pixelOf({lat: %s, lon: %s}).map((at, i) => at + [box.x, box.y][i]))(byId('map').getBoundingClientRect())",
        place.latDeg(), place.lonDeg());
  }

  void click(String thing) {
    press(middleOf(thing));
  }

  /** Hovers or taps, and returns what the map then says. */
  String readAt(Pixel at) {
    if (screen == Screen.PHONE) {
      press(at);
    } else {
      mouse("mouseMoved", at);
      settle();
    }
    return text("#readout");
  }

  /** Swipes up with one finger, or turns the wheel. */
  void scrollFrom(Pixel at) {
    if (screen == Screen.PHONE) {
      touch("touchStart", at);
      Stream.of(-30, -60, -90, -120).forEach(down -> touch("touchMove", at.plus(0, down)));
      touch("touchEnd");
    } else {
      browser.call(
          "Input.dispatchMouseEvent",
          "type",
          "mouseWheel",
          "x",
          at.x(),
          "y",
          at.y(),
          "deltaX",
          0,
          "deltaY",
          120);
    }
  }

  /** With the mouse or with two fingers. */
  void drag(Pixel from, Pixel to) {
    if (screen == Screen.PHONE) {
      touch("touchStart", from.plus(-30, 0), from.plus(30, 0));
      touch("touchMove", to.plus(-30, 0), to.plus(30, 0));
      touch("touchEnd");
    } else {
      mouse("mousePressed", from);
      mouse("mouseMoved", to);
      mouse("mouseReleased", to);
    }
    settle();
  }

  void pressKey(String key) {
    Map<String, Integer> codes = Map.of("Tab", 9, "Enter", 13);
    for (String type : List.of("keyDown", "keyUp")) {
      browser.call(
          "Input.dispatchKeyEvent",
          "type",
          type,
          "key",
          key,
          "windowsVirtualKeyCode",
          codes.getOrDefault(key, 0),
          "text",
          key.equals("Enter") ? "\r" : "");
    }
    settle();
  }

  void search(String words) {
    browser.evaluate("byId('find').focus(); byId('find').select()");
    browser.call("Input.insertText", "text", words);
    pressKey("Enter");
  }

  /** The file that a button saves. */
  Path save(String button) throws IOException {
    File folder = Files.createTempDirectory(scratch, "saved").toFile();
    browser.call(
        "Browser.setDownloadBehavior", "behavior", "allow", "downloadPath", folder.getPath());
    click(button);
    Browser.await(
        "the file of " + button,
        () -> {
          File[] files = folder.listFiles();
          return files.length == 1
              && files[0].getName().matches(".*\\.(png|csv)")
              && files[0].length() > 0;
        });
    return folder.listFiles()[0].toPath();
  }

  @Override
  public void close() {
    browser.close();
  }

  private void awaitReport() {
    Browser.await(
        "the report",
        () ->
            browser
                .evaluate("document.readyState === 'complete' && typeof work === 'object'")
                .asBoolean());
    settle();
  }

  /** Until the page has no more work, and has drawn it. */
  private void settle() {
    browser.evaluate(
        "(async () => { let last; do { await (last = work); await new Promise(requestAnimationFrame); } while (last !== work); })()");
  }

  private Pixel pixel(String script, Object... values) {
    JsonNode at = browser.evaluate(script, values);
    settle();
    return new Pixel(at.path(0).asDouble(), at.path(1).asDouble());
  }

  private void press(Pixel at) {
    if (screen == Screen.PHONE) {
      browser.evaluate(
          "window.clicked = false; addEventListener('click', () => window.clicked = true, {once: true, capture: true})");
      touch("touchStart", at);
      touch("touchEnd");
      Browser.await("the tap", () -> browser.evaluate("window.clicked").asBoolean());
    } else {
      Stream.of("mouseMoved", "mousePressed", "mouseReleased").forEach(type -> mouse(type, at));
    }
    settle();
  }

  private void mouse(String type, Pixel at) {
    browser.call(
        "Input.dispatchMouseEvent",
        "type",
        type,
        "x",
        at.x(),
        "y",
        at.y(),
        "button",
        "left",
        "clickCount",
        1);
  }

  private void touch(String type, Pixel... fingers) {
    browser.call("Input.dispatchTouchEvent", "type", type, "touchPoints", fingers);
  }
}

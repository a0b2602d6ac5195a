package dev.hailmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** One tab of headless Chromium, driven through its DevTools protocol on loopback. */
public final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Process process;
  private final WebSocket socket;
  private final Map<Integer, CompletableFuture<JsonNode>> answers = new ConcurrentHashMap<>();
  private final List<String> console = new CopyOnWriteArrayList<>();
  private String session = "";
  private int calls;

  public Browser(Path scratch) throws IOException {
    Path profile = Files.createTempDirectory(scratch, "profile");
    List<String> command =
        new ArrayList<>(List.of(Tool.CHROMIUM.path().toString(), "--headless", "--disable-gpu"));
    command.addAll(
        List.of("--disable-background-networking", "--disable-component-update", "--no-first-run"));
    command.add("--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(
        List.of("--remote-debugging-port=0", "--user-data-dir=" + profile, "about:blank"));
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Path portFile = profile.resolve("DevToolsActivePort");
      await("Chromium's port", () -> portFile.toFile().length() > 0);
      socket =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .build()
              .newWebSocketBuilder()
              .buildAsync(
                  URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile))),
                  new Inbox())
              .join();
      String tab = call("Target.createTarget", "url", "about:blank").path("targetId").asText();
      session =
          call("Target.attachToTarget", "targetId", tab, "flatten", true)
              .path("sessionId")
              .asText();
      call("Runtime.enable");
      call("Log.enable");
    } catch (IOException | RuntimeException | AssertionError e) {
      process.destroyForcibly();
      throw e;
    }
  }

  /** The parameters are names and values in turn. */
  public JsonNode call(String method, Object... parameters) {
    var message = JSON.createObjectNode().put("id", ++calls).put("method", method);
    var named = message.putObject("params");
    for (int i = 0; i < parameters.length; i += 2) {
      named.set((String) parameters[i], JSON.valueToTree(parameters[i + 1]));
    }
    if (!session.isEmpty()) {
      message.put("sessionId", session);
    }
    CompletableFuture<JsonNode> pending = new CompletableFuture<>();
    answers.put(calls, pending);
    socket.sendText(message.toString(), true).join();
    JsonNode answer = pending.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    assertThat(answer.has("error")).as("%s: %s", method, answer).isFalse();
    return answer.path("result");
  }

  /** The value of a script, which may be a promise. Each {@code %s} takes a value, as JSON. */
  public JsonNode evaluate(String script, Object... values) {
    String filled = script;
    if (values.length > 0) {
      filled = String.format(script, List.of(values).stream().map(JSON::valueToTree).toArray());
    }
    JsonNode result =
        call("Runtime.evaluate", "expression", filled, "awaitPromise", true, "returnByValue", true);
    assertThat(result.has("exceptionDetails")).as("%s: %s", filled, result).isFalse();
    return result.at("/result/value");
  }

  /**
   * What pages have logged, thrown or been refused since this was last asked. A content security
   * policy turns any attempt at a request into such a message.
   */
  public List<String> takeConsole() {
    List<String> lines = List.copyOf(console);
    console.clear();
    return lines;
  }

  public static void await(String what, BooleanSupplier done) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      assertThat(System.nanoTime() < deadline).as("waiting for %s", what).isTrue();
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(10));
    }
  }

  /** Ends its helpers too, which write to the profile that the test is about to delete. */
  @Override
  public void close() {
    List<ProcessHandle> own = new ArrayList<>(process.descendants().toList());
    own.add(process.toHandle());
    own.forEach(ProcessHandle::destroyForcibly);
    Futures.getUnchecked(process.onExit());
  }

  private final class Inbox implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        try {
          receive(JSON.readTree(text.toString()));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        text.setLength(0);
      }
      return WebSocket.Listener.super.onText(from, part, last);
    }

    private void receive(JsonNode message) {
      JsonNode event = message.path("params");
      switch (message.path("method").asText()) {
        case "" -> answers.remove(message.path("id").asInt()).complete(message);
        case "Runtime.consoleAPICalled" -> console.add(event.at("/args/0/value").asText());
        case "Runtime.exceptionThrown" ->
            console.add("Thrown: " + event.at("/exceptionDetails/exception/description").asText());
        case "Log.entryAdded" -> console.add(event.at("/entry/text").asText());
        default -> {}
      }
    }
  }
}

package dev.hailmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Passes HTTP requests to a port on loopback byte for byte, notes them, and spoils those it is told
 * to.
 */
public final class FaultyProxy implements AutoCloseable {
  /** What happens to a request. */
  public enum Fault {
    NONE,
    SLOW_DOWN,
    DENIED,
    /** The connection closes before the server sees the request. */
    DROPPED,
    /** The server acts, but only half of its answer arrives. */
    CUT_SHORT
  }

  /** A request's method, decoded target, and whole head. */
  public record Request(String method, String target, String head) {
    public String header(String name) {
      Matcher header = Pattern.compile("(?im)^" + name + ":\\s*(.*)$").matcher(head);
      return header.find() ? header.group(1).strip() : "";
    }

    @Override
    public String toString() {
      return method + " " + target;
    }

    public boolean readsVolume() {
      return method.equals("GET") && target.endsWith("_V06");
    }
  }

  private final ServerSocket listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
  private final int serverPort;
  private final List<Request> requests = Collections.synchronizedList(new ArrayList<>());
  private final AtomicInteger faults = new AtomicInteger();
  private volatile Function<Request, Fault> plan = request -> Fault.NONE;

  FaultyProxy(int serverPort) throws IOException {
    this.serverPort = serverPort;
    inBackground(this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Sets what is spoilt from now on, and forgets the requests so far. */
  public void plan(Function<Request, Fault> faultOf) {
    plan = faultOf;
    requests.clear();
    faults.set(0);
  }

  public void behave() {
    plan(request -> Fault.NONE);
  }

  public void failOneInTen(long seed) {
    Random random = new Random(seed);
    List<Fault> kinds = List.of(Fault.SLOW_DOWN, Fault.DROPPED, Fault.CUT_SHORT);
    plan(request -> random.nextInt(10) == 0 ? kinds.get(random.nextInt(kinds.size())) : Fault.NONE);
  }

  public List<Request> requests() {
    return List.copyOf(requests);
  }

  public int faults() {
    return faults.get();
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // The client has gone, or the proxy is closed.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      inBackground(() -> serve(client));
    }
  }

  /** One request for each connection, so that an answer ends where the server closes. */
  private void serve(Socket client) throws IOException {
    try (client) {
      client.setTcpNoDelay(true);
      InputStream in = new BufferedInputStream(client.getInputStream());
      OutputStream out = client.getOutputStream();
      Request request = readHead(in);
      if (!request.header("Expect").isEmpty()) {
        out.write("HTTP/1.1 100 Continue\r\n\r\n".getBytes(ISO_8859_1));
      }
      String length = request.header("Content-Length");
      byte[] body = in.readNBytes(length.isEmpty() ? 0 : Integer.parseInt(length));
      requests.add(request);
      Fault fault = plan.apply(request);
      faults.addAndGet(fault == Fault.NONE ? 0 : 1);

      switch (fault) {
        case SLOW_DOWN -> out.write(error(request, 503, "SlowDown"));
        case DENIED -> out.write(error(request, 403, "AccessDenied"));
        case DROPPED -> {}
        case NONE -> out.write(forward(request, body));
        case CUT_SHORT -> {
          byte[] answer = forward(request, body);
          int head = new String(answer, ISO_8859_1).indexOf("\r\n\r\n") + 4;
          boolean sized = new String(answer, 0, head, ISO_8859_1).contains("Content-Length");
          out.write(answer, 0, head == answer.length || !sized ? 0 : (head + answer.length) / 2);
        }
      }
    }
  }

  private static Request readHead(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.length() < 4 || head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new IOException("The client closed the connection");
      }
      head.append((char) next);
    }
    String[] words = head.toString().split(" ", 3);
    return new Request(words[0], URLDecoder.decode(words[1], ISO_8859_1), head.toString());
  }

  private byte[] forward(Request request, byte[] body) throws IOException {
    try (Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
      server.setTcpNoDelay(true);
      String head = request.head().replaceAll("(?im)^(Connection|Expect):.*\r\n", "").strip();
      server.getOutputStream().write((head + "\r\nConnection: close\r\n\r\n").getBytes(ISO_8859_1));
      server.getOutputStream().write(body);
      return server.getInputStream().readAllBytes();
    }
  }

  private static byte[] error(Request request, int status, String code) {
    String body =
        request.method().equals("HEAD")
            ? ""
            : "<Error><Code>" + code + "</Code><Message>" + code + "</Message></Error>";
    return ("HTTP/1.1 "
            + status
            + " "
            + code
            + "\r\nConnection: close\r\nContent-Length: "
            + body.length()
            + "\r\n\r\n"
            + body)
        .getBytes(ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Serves ../site/Orders.vue through the daemon. It needs Java 17 and Gson. */
public final class Server {
  private static final List<Map<String, Object>> ORDERS =
      List.of(Map.of("item", "Tea", "quantity", 2), Map.of("item", "Scones", "quantity", 6));

  /** Keeps one process, which compiles each file once and notices changes. */
  static final class Daemon {
    private static final class Response {
      boolean ok;
      String html;
      String error;
    }

    private final Gson gson = new Gson();
    private final ProcessBuilder builder;
    private final String root;
    private Process process;

    Daemon(Path executable, Path root) {
      this.builder =
          new ProcessBuilder(executable.toAbsolutePath().toString(), "--daemon")
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      this.root = root.toAbsolutePath().toString();
    }

    /** Throws if the page fails, with the file, the line and a code frame. */
    synchronized String render(String entry, Map<String, ?> data) throws IOException {
      // It ends by itself when its input is closed, so also with this process.
      if (process == null || !process.isAlive()) process = builder.start();
      Writer input = process.outputWriter(UTF_8);
      input.write(gson.toJson(Map.of("root", root, "entry_path", entry, "data", data)) + "\n");
      input.flush();
      BufferedReader output = process.inputReader(UTF_8);
      String line = output.readLine();
      if (line == null) throw new IOException("vivace-html has ended");
      Response response = gson.fromJson(line, Response.class);
      if (!response.ok) throw new IOException(response.error);
      return response.html;
    }
  }

  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      System.err.println("Usage: java Server.java <vivace-html> <folder with Orders.vue> [port]");
      System.exit(2);
    }
    Daemon daemon = new Daemon(Path.of(args[0]), Path.of(args[1]));
    int port = args.length > 2 ? Integer.parseInt(args[2]) : 8000;
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/", exchange -> answer(daemon, exchange));
    server.start();
    System.out.println("http://localhost:" + server.getAddress().getPort() + "/");
  }

  private static void answer(Daemon daemon, HttpExchange exchange) throws IOException {
    try (exchange) {
      if (!exchange.getRequestURI().getPath().equals("/")) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      String html;
      try {
        html = daemon.render("Orders.vue", Map.of("customer", customer(exchange), "orders", ORDERS));
      } catch (IOException error) {
        // It quotes source code, so it is for the log and not for the visitor.
        System.err.println(error.getMessage());
        exchange.sendResponseHeaders(500, -1);
        return;
      }
      byte[] body = html.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static String customer(HttpExchange exchange) {
    String query = exchange.getRequestURI().getRawQuery();
    for (String pair : query == null ? new String[0] : query.split("&")) {
      if (pair.startsWith("customer=")) return URLDecoder.decode(pair.split("=", 2)[1], UTF_8);
    }
    return "Ada";
  }
}

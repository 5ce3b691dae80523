package io.pdfingest.web;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * Closes a connection that does not bring a request's whole head in time. Jetty's idle time-out
 * starts again with every byte, so a client that trickles could keep its connection for hours.
 */
final class HeaderDeadline extends Handler.Wrapper implements Connection.Listener {
  private final Scheduler scheduler;
  private final Duration limit;
  private final Map<Connection, Scheduler.Task> waiting = new ConcurrentHashMap<>();

  /** The time counts from the connection's start, or from the end of its last request. */
  HeaderDeadline(Handler next, Scheduler scheduler, Duration limit) {
    super(next);
    this.scheduler = scheduler;
    this.limit = limit;
  }

  @Override
  public void onOpened(Connection connection) {
    startClock(connection);
  }

  @Override
  public void onClosed(Connection connection) {
    stopClock(connection);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    Connection connection = request.getConnectionMetaData().getConnection();
    stopClock(connection);
    // The clock starts before Jetty is told of the end, since it may then take the next request.
    return super.handle(request, response, Callback.from(() -> startClock(connection), callback));
  }

  private void startClock(Connection connection) {
    waiting.put(
        connection,
        scheduler.schedule(
            () -> {
              waiting.remove(connection);
              connection.getEndPoint().close();
            },
            limit));
  }

  private void stopClock(Connection connection) {
    Scheduler.Task clock = waiting.remove(connection);
    if (clock != null) {
      clock.cancel();
    }
  }
}

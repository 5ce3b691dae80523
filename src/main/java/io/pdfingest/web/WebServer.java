package io.pdfingest.web;

import io.pdfingest.service.CatalogService;
import io.pdfingest.service.DocumentService;
import io.pdfingest.service.ReportService;
import io.pdfingest.service.RequestService;
import io.pdfingest.service.ServiceException;
import io.pdfingest.service.Slots;
import io.pdfingest.service.StoreClient;
import io.pdfingest.service.access.CursorCipher;
import io.pdfingest.service.access.TenantRequests;
import io.pdfingest.service.access.TokenService;
import io.pdfingest.service.archive.ArchiveService;
import io.pdfingest.service.archive.StatusService;
import io.pdfingest.service.original.IsolatedExtractor;
import io.pdfingest.service.original.IsolatedWork;
import io.pdfingest.service.original.OriginalService;
import io.pdfingest.service.original.UploadService;
import io.pdfingest.source.UploadPlace;
import io.pdfingest.web.api.ApiRoutes;
import io.pdfingest.web.api.Services;
import io.pdfingest.web.console.ConsoleRoutes;
import io.pdfingest.web.console.SignInPages;
import io.pdfingest.web.http.Authenticator;
import io.pdfingest.web.http.Route;
import io.pdfingest.web.http.Router;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The HTTP API and the console. It keeps no state of its own, so any number can serve one store.
 */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final int DATABASE_CONNECTIONS = 12;
  private static final int UPLOADS_AT_ONCE = 32;
  private static final Duration CLEAN_UP_EVERY = Duration.ofSeconds(5);

  private final StoreClient store;
  private final TokenService tokens;
  private final IsolatedWork children;
  private final Services services;
  private final List<Route> routes = new ArrayList<>();
  private final ScheduledExecutorService cleaner =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "clean-up"));
  private final JettyServer jetty;

  /** Starts to listen. Kafka and PostgreSQL need not be there yet. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it throws.
  public WebServer(WebConfig config) throws IOException {
    if (config.uploads() != null) {
      config.uploads().removeAbandonedParts();
    }
    store = StoreClient.open(config.databaseUrl(), DATABASE_CONNECTIONS);
    store.limitQueries(config.bounds().queryTimeout());
    tokens = new TokenService(store);
    children = new IsolatedWork(config.reader());
    services = services(config, store, children);
    Authenticator authenticator = new Authenticator(tokens);
    routes.addAll(ApiRoutes.of(services));
    routes.addAll(ConsoleRoutes.of(services, authenticator));
    routes.add(
        Route.get("/health/live", null, exchange -> exchange.sendJson(Map.of("live", true))));
    routes.add(
        Route.get(
            "/health/ready",
            null,
            exchange -> {
              tokens.ofSecret("");
              exchange.sendJson(Map.of("ready", true));
            }));
    try {
      jetty =
          new JettyServer(
              config.listener(),
              config.bounds().clientTimeout(),
              new Router(
                  routes,
                  authenticator,
                  SignInPages::showProblem,
                  config.bounds().clientTimeout()));
    } catch (IOException e) {
      store.close();
      throw e;
    }
    cleaner.scheduleWithFixedDelay(
        this::cleanUp, CLEAN_UP_EVERY.toSeconds(), CLEAN_UP_EVERY.toSeconds(), TimeUnit.SECONDS);
  }

  private static Services services(WebConfig config, StoreClient store, IsolatedWork children) {
    WebConfig.Bounds bounds = config.bounds();
    CatalogService catalog = new CatalogService(store);
    RequestService publisher = new RequestService(config.cluster(), config.topics());
    Slots readings =
        new Slots(
            bounds.readings(), "the server is reading as many PDFs as it may; try again shortly");
    UploadPlace place = config.uploads();
    return new Services(
        catalog,
        new DocumentService(store),
        new StatusService(store, config.cluster(), config.topics()),
        new ArchiveService(store),
        publisher,
        new TenantRequests(publisher, catalog),
        place == null ? null : new UploadService(store, place),
        new OriginalService(
            config.source(),
            catalog,
            children,
            readings,
            bounds.rendering(),
            bounds.pictureCacheBytes()),
        new IsolatedExtractor(children, readings),
        new ReportService(store),
        new CursorCipher(store),
        new Services.UploadLimits(
            bounds.uploadBytes(),
            new Slots(
                UPLOADS_AT_ONCE,
                "the server is receiving as many files as it may; try again shortly"),
            config.spoolFolder()));
  }

  private void cleanUp() {
    try {
      services.originals().dropIdle();
      children.dropIdle();
      UploadService uploads = services.uploads();
      if (uploads != null) {
        uploads.sweep();
      }
    } catch (ServiceException e) {
      LOG.debug("The clean-up waits for the store: {}", e.getMessage());
    } catch (RuntimeException e) {
      LOG.error("The clean-up failed", e);
    }
  }

  public String url() {
    return jetty.url();
  }

  /** An address that opens the console with the token's rights, for an hour from now. */
  public String signInLink(String token) {
    return url() + "/sign-in?code=" + tokens.newLinkCode(tokens.ofSecret(token).orElseThrow());
  }

  public TokenService tokens() {
    return tokens;
  }

  List<Route> routes() {
    return routes;
  }

  @Override
  public void close() {
    cleaner.shutdownNow();
    jetty.close();
    children.close();
    services.originals().close();
    services.publisher().close();
    services.status().close();
    store.close();
  }
}

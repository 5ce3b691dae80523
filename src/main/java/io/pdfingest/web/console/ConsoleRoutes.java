package io.pdfingest.web.console;

import static java.util.Objects.requireNonNull;

import io.pdfingest.message.Request;
import io.pdfingest.store.access.Role;
import io.pdfingest.web.api.BatchRoutes;
import io.pdfingest.web.api.FileRoutes;
import io.pdfingest.web.api.Listings;
import io.pdfingest.web.api.Services;
import io.pdfingest.web.http.Authenticator;
import io.pdfingest.web.http.BundledFiles;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.web.http.Problem;
import io.pdfingest.web.http.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The console's addresses, and the forms that change something. */
public final class ConsoleRoutes {
  private static final List<String> ASSETS =
      List.of("console.css", "page-view.css", "console.js", "page-view.js", "add.js", "icon.svg");

  private ConsoleRoutes() {}

  public static List<Route> of(Services services, Authenticator authenticator) {
    Listings listings = new Listings(services);
    BatchRoutes batches = new BatchRoutes(services);
    RequestPages requests = new RequestPages(services, listings);
    DocumentPage document = new DocumentPage(services.catalog(), requests);
    List<Route> routes = new ArrayList<>(new SignInPages(authenticator).routes());
    ASSETS.forEach(name -> routes.add(BundledFiles.route("/assets/" + name, "console/" + name)));
    routes.addAll(
        List.of(
            Route.get("/", Role.AUDIT, new OverviewPage(services)::show),
            Route.get("/documents", Role.AUDIT, new DocumentListPage(listings)::show),
            Route.get("/document", Role.AUDIT, document::show),
            Route.get("/document/table.csv", Role.READ, document::sendTable),
            Route.post(
                "/document/repaired", Role.READ, exchange -> sendRepaired(services, exchange)),
            Route.get("/search", Role.READ, new SearchPage(listings, services.catalog())::show),
            Route.get("/audit", Role.AUDIT, new AuditPage(services, listings)::show),
            Route.get("/requests", Role.AUDIT, requests::showList),
            Route.get("/request", Role.AUDIT, requests::showOne),
            Route.get(
                "/add", Role.WRITE, exchange -> AddPage.show(exchange, services.uploads() != null)),
            Route.post("/retry", Role.WRITE, exchange -> follow(exchange, batches.retry(exchange))),
            Route.post(
                "/reprocess",
                Role.WRITE,
                exchange -> follow(exchange, batches.reprocess(exchange))),
            Route.post("/delete", Role.WRITE, exchange -> delete(services, exchange))));
    return routes;
  }

  private static void sendRepaired(Services services, Exchange exchange) throws IOException {
    new FileRoutes(services)
        .sendRepaired(
            exchange,
            services.catalog().document(exchange.scope(), exchange.body().fields().required("id")));
  }

  private static void delete(Services services, Exchange exchange) throws IOException {
    Request request =
        services
            .requests()
            .admitDelete(exchange.token(), exchange.body().fields().required("id"), null);
    services.requests().publish(request);
    follow(exchange, request.requestId());
  }

  private static void follow(Exchange exchange, BatchRoutes.Result result) {
    if (result.requests().isEmpty()) {
      throw new Problem(
          409,
          "nothing_sent",
          "nothing was sent: "
              + (result.skipped().isEmpty()
                  ? "it has been retried already"
                  : result.skipped().get(0).reason()));
    }
    if (result.requests().size() == 1) {
      follow(exchange, result.requests().get(0).requestId());
    } else {
      exchange.redirect(
          "/?range=hour&sent=" + result.requests().size() + "&skipped=" + result.skipped().size());
    }
  }

  private static void follow(Exchange exchange, @Nullable String requestId) {
    exchange.redirect("/request?id=" + Parameters.encode(requireNonNull(requestId)));
  }
}

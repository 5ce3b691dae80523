package io.pdfingest.web.api;

import io.pdfingest.store.access.Role;
import io.pdfingest.store.search.SearchHit;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Route;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The routes that look at many documents: lists, search and status. */
final class StoreRoutes {
  private final Services services;
  private final Listings listings;

  StoreRoutes(Services services) {
    this.services = services;
    listings = new Listings(services);
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v1/documents", Role.AUDIT, this::documents),
        Route.get("/v1/search", Role.READ, this::search),
        Route.get("/v1/status", Role.AUDIT, this::status),
        Route.get("/v1/failures", Role.AUDIT, this::failures));
  }

  private void documents(Exchange exchange) throws IOException {
    exchange.parameters().allowOnly(Listings.selectionAnd("name", "limit", "cursor"));
    exchange.sendJson(listings.documents(exchange).toJson("documents", document -> document));
  }

  private void search(Exchange exchange) throws IOException {
    exchange
        .parameters()
        .allowOnly(
            List.of(
                "q", "label", "document_id", "uri_prefix", "include_hidden", "limit", "cursor"));
    exchange.sendJson(listings.search(exchange, "«", "»").toJson("hits", this::fieldsOf));
  }

  private Object fieldsOf(SearchHit hit) {
    Map<String, @Nullable Object> fields = hit.fields();
    fields.put("cursor", services.cursors().encrypt(hit.cursor()));
    return fields;
  }

  private void status(Exchange exchange) throws IOException {
    exchange.parameters().allowOnly(Listings.SELECTION);
    exchange.sendJson(
        services.status().status(Listings.chosen(exchange.parameters()).within(exchange.scope())));
  }

  private void failures(Exchange exchange) throws IOException {
    exchange.parameters().allowOnly(Listings.selectionAnd("error_code", "limit", "cursor"));
    exchange.sendJson(listings.failures(exchange).toJson("failures", failure -> failure));
  }
}

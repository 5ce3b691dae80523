package io.pdfingest.web.api;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.model.Status;
import io.pdfingest.service.DocumentFormat;
import io.pdfingest.service.OutputOptions;
import io.pdfingest.service.original.OriginalService;
import io.pdfingest.source.Sources;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.web.http.Problem;
import io.pdfingest.web.http.Route;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The routes that need a PDF's bytes: a stored document's original, or the request's body. */
public final class FileRoutes {
  private static final int DEFAULT_DPI = 100;

  private final Services services;

  public FileRoutes(Services services) {
    this.services = services;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v1/documents/{id}/original", Role.READ, this::original),
        Route.get("/v1/documents/{id}/repaired", Role.READ, this::repaired),
        Route.get("/v1/documents/{id}/pages/{n}/image", Role.READ, this::image),
        Route.post("/v1/extract", Role.READ, this::extract));
  }

  private DocumentSummary find(Exchange exchange, String... parameters) {
    Passwords.refuseInQuery(exchange);
    exchange.parameters().allowOnly(List.of(parameters));
    return services.catalog().document(exchange.scope(), exchange.segment("id"));
  }

  private void original(Exchange exchange) throws IOException {
    DocumentSummary document = find(exchange);
    if (!exchange.isUnchanged(Long.toString(document.version()))) {
      services
          .originals()
          .original(
              document,
              body ->
                  exchange
                      .asDownload(DocumentRoutes.fileName(document, ".pdf"))
                      .send("application/pdf", document.byteSize(), body::writeTo));
    }
  }

  private void repaired(Exchange exchange) throws IOException {
    sendRepaired(exchange, find(exchange));
  }

  public void sendRepaired(Exchange exchange, DocumentSummary document) throws IOException {
    if (!isHeldByCaller(exchange, document)) {
      Path copy = temporaryFile();
      try {
        services.originals().repair(document, Passwords.of(exchange), copy);
        exchange
            .asDownload(DocumentRoutes.fileName(document, ".repaired.pdf"))
            .sendFile("application/pdf", copy);
      } finally {
        Files.deleteIfExists(copy);
      }
    }
  }

  private void image(Exchange exchange) throws IOException {
    int number = exchange.numberSegment("n");
    int dpi = exchange.parameters().number("dpi", DEFAULT_DPI, 10, 600);
    DocumentSummary document = find(exchange, "dpi");
    if (number > requireNonNullElse(document.pageCount(), 0)) {
      throw Problem.notFound("the document has no page " + number);
    }

    if (!isHeldByCaller(exchange, document)) {
      exchange.send(
          "image/png", services.originals().picture(document, Passwords.of(exchange), number, dpi));
    }
  }

  private void extract(Exchange exchange) throws IOException {
    Passwords.refuseInQuery(exchange);
    Services.UploadLimits limits = services.limits();
    Path file = temporaryFile();
    try {
      limits
          .uploads()
          .call(
              () -> {
                try (OutputStream out = Files.newOutputStream(file)) {
                  return exchange
                      .body()
                      .file(limits.maxUploadBytes(), limits.spoolFolder())
                      .transferTo(out);
                }
              });
      Parameters given =
          exchange
              .parameters()
              .allowOnly(OutputParameters.namesAnd("format", "option", "password"));
      DocumentFormat format =
          DocumentFormat.valueOf(
              given
                  .choice("format", "json", "text", "markdown", "passages")
                  .toUpperCase(Locale.ROOT));
      OutputOptions output = OutputParameters.of(format, given);
      Path printed = temporaryFile();
      try {
        Status status =
            services
                .extractor()
                .extract(file, given.pairs("option"), Passwords.of(exchange), output, printed);
        exchange
            .setHeader("X-PDF-Status", status.code())
            .sendFile(OutputParameters.mediaType(format), printed);
      } finally {
        Files.deleteIfExists(printed);
      }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** What needed a password gets no ETag, and so is not left in a browser's cache. */
  private static boolean isHeldByCaller(Exchange exchange, DocumentSummary document) {
    return OriginalService.mayBeCached(document, Passwords.of(exchange))
        && exchange.isUnchanged(Long.toString(document.version()));
  }

  private Path temporaryFile() throws IOException {
    return Sources.newSpoolFile(services.limits().spoolFolder());
  }
}

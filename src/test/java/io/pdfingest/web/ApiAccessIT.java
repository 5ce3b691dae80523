package io.pdfingest.web;

import static io.pdfingest.web.ApiClient.path;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.access.Tenant;
import io.pdfingest.web.ApiClient.Reply;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.web.http.Route;
import io.pdfingest.worker.Deployment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may do what: every route with no token, the wrong role, and another tenant's token. */
class ApiAccessIT {
  private static final String SOUTH_ID = "south/salaries";
  private static final String SOUTH_FAILURE = "south/unreadable";

  /** Stands in the text of the south's document, and in none of its ids. */
  private static final String SOUTH_WORD = "zeppelin";

  private static TestSite site;
  private static ApiClient north;
  private static ApiClient south;
  private static String southRequest;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    site = new TestSite(folder);
    north = site.client("north", Role.WRITE, tenant("north"));
    south = site.client("south", Role.WRITE, tenant("south"));
    southRequest =
        south
            .upload(
                TestPdf.page(
                        "BT /Helvetica 12 Tf 72 700 Td ("
                            + SOUTH_WORD
                            + ") Tj 1 g 0 -40 Td ("
                            + SOUTH_WORD
                            + ") Tj ET")
                    .bytes(),
                "document_id=" + SOUTH_ID)
            .at("/request_id");
    south.upload("no PDF".getBytes(UTF_8), "document_id=" + SOUTH_FAILURE);
    south.upload(TestSite.sample("broken-xref.pdf"), "");
  }

  private static Tenant tenant(String name) throws IOException {
    Path own = Files.createDirectories(site.deployment.folder.resolve(name));
    return new Tenant(Map.of("tenant", name), name + "/", List.of(own.toString()), name + "/");
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  /** Calls the route about the south's document. */
  private static Reply aboutTheSouth(ApiClient client, Route route) {
    String id = route.path().contains("request") ? southRequest : SOUTH_ID;
    String path = route.path().replace("{id}", Parameters.encode(id)).replace("{n}", "1");
    String query =
        switch (route.path()) {
          case "/search", "/v1/search" -> "?q=" + SOUTH_WORD + "&include_hidden=true";
          case "/retry", "/v1/retry" -> "?document_id=" + Parameters.encode(SOUTH_FAILURE);
          case "/reprocess", "/v1/reprocess" -> "?document_id=" + Parameters.encode(id);
          case "/v1/documents" ->
              route.method().equals("POST") ? "?document_id=" + Parameters.encode(id) : "";
          default -> route.path().startsWith("/v1/") ? "" : "?id=" + Parameters.encode(id);
        };
    boolean takesPdf =
        route.method().equals("POST")
            && List.of("/v1/documents", "/v1/extract").contains(route.path());
    return client.call(
        route.method(),
        path + query,
        takesPdf ? Deployment.pdf("intruder") : new byte[0],
        "Content-Type",
        "application/pdf");
  }

  private static List<Route> guardedRoutes() {
    return site.server.routes().stream().filter(route -> route.role() != null).toList();
  }

  @Test
  void onlyTheProductsOwnFilesAndSigningInNeedNoToken() {
    assertThat(site.server.routes().stream().filter(route -> route.role() == null).map(Route::path))
        .allMatch(
            path -> path.matches("/assets/.*|/sign-in|/health/(live|ready)|/v1/openapi.json"));
    ApiClient revoked = site.client("revoked", Role.WRITE, Tenant.ALL);
    assertThat(revoked.get("/v1/status").status()).isEqualTo(200);
    site.server.tokens().revoke("revoked");
    for (ApiClient nobody :
        List.of(
            new ApiClient(site.server.url(), null),
            new ApiClient(site.server.url(), "guess"),
            revoked)) {
      assertThat(guardedRoutes())
          .allSatisfy(
              route ->
                  assertThat(aboutTheSouth(nobody, route).status())
                      .as(route.path())
                      .isEqualTo(401));
    }
  }

  @Test
  void eachRoleReachesItsRoutesAndAnAuditorNoContent() {
    for (Role role : List.of(Role.AUDIT, Role.READ)) {
      ApiClient client = site.client(role.code(), role, Tenant.ALL);
      for (Route route : guardedRoutes()) {
        Reply reply = aboutTheSouth(client, route);
        boolean writes =
            !route.method().equals("GET")
                && !route.path().matches("/sign-out|/v1/extract|/document/repaired");
        assertThat(reply.status() == 403)
            .as("%s on %s", role, route.path())
            .isEqualTo(writes || !role.includes(route.role()));
        if (role == Role.AUDIT) {
          assertThat(reply.text().replace("?q=" + SOUTH_WORD, ""))
              .as(route.path())
              .doesNotContain(SOUTH_WORD);
        }
      }
    }
    ApiClient auditor = site.client("auditor", Role.AUDIT, Tenant.ALL);
    for (String view :
        List.of(
            "/audit?tab=hidden_text",
            path(SOUTH_ID, "/report?format=html"),
            "/document?tab=markdown&id=" + SOUTH_ID)) {
      assertThat(auditor.get(view).text()).contains("salaries").doesNotContain(SOUTH_WORD);
    }
  }

  @Test
  void anotherTenantSeesAndChangesNothingByAnyRoute() {
    String history = "SELECT count(*) FROM ingestions WHERE document_id LIKE 'south/%%'";
    List<String> before = site.deployment.sql(history);
    for (Route route : guardedRoutes()) {
      Reply reply = aboutTheSouth(north, route);
      boolean aboutOneDocument =
          route.path().matches("/v1/documents/.*|/document(/.*)?|/delete|(/v1)?/reprocess");
      if (aboutOneDocument) {
        assertThat(reply.status()).as(route.path()).isIn(403, 404);
      } else {
        assertThat(
                reply.text().replace(southRequest, "").replace(Parameters.encode(southRequest), ""))
            .as(route.path())
            .doesNotContain("south", "salaries");
      }
    }
    assertThat(north.get("/v1/requests/" + Parameters.encode(southRequest)).status())
        .isEqualTo(202);
    assertThat(south.get("/v1/requests/" + Parameters.encode(southRequest)).status())
        .isEqualTo(200);
    assertThat(north.get("/v1/search?q=" + SOUTH_WORD + "&label=tenant%3Dsouth").json().get("hits"))
        .isEmpty();
    assertThat(south.get("/v1/search?q=" + SOUTH_WORD).json().get("hits")).hasSize(1);
    assertThat(north.get("/v1/documents?label=tenant%3Dsouth").json().get("documents")).isEmpty();
    for (String tab : List.of("failures", "hidden_text", "repairs", "producers")) {
      assertThat(north.get("/audit?tab=" + tab).text()).contains("Nothing to report");
      assertThat(south.get("/audit?tab=" + tab).text()).doesNotContain("Nothing to report");
    }
    ApiClient newcomer =
        site.client(
            "west", Role.READ, new Tenant(Map.of("tenant", "west"), "west/", List.of(), ""));
    JsonNode status = newcomer.get("/v1/status").json();
    assertThat(
            Stream.of(
                    "/documents/total",
                    "/rates/requests",
                    "/failures",
                    "/workers",
                    "/queue",
                    "/store_bytes")
                .map(at -> status.at(at).toString()))
        .containsExactly("0", "0", "{}", "[]", "null", "null");

    assertThat(north.post("/v1/retry", "{'all': true}").json().get("requests")).isEmpty();
    north.post("/v1/reprocess", "{'all': true}");
    // The topic has one partition, so whatever was sent before this has been taken up too.
    north.upload(Deployment.pdf("last"), "");
    assertThat(site.deployment.sql(history)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v1/documents?",
        "/v1/failures?",
        "/v1/search?q=east&",
        "/v1/documents/east%2Fbad-1/history?"
      })
  void aListTellsATenantNoKeyOfTheStore(String list) {
    ApiClient east =
        site.client(
            "east-" + list.length(), Role.WRITE, new Tenant(Map.of(), "east/", List.of(), ""));
    for (int n = 1; n <= 2; n++) {
      east.upload(Deployment.pdf("east"), "document_id=east/good-" + n);
      east.upload("no PDF".getBytes(UTF_8), "document_id=east/bad-" + n);
    }
    east.upload("no PDF".getBytes(UTF_8), "document_id=east/bad-1");

    Reply first = east.get(list + "limit=1");
    Reply second = east.get(list + "limit=1&cursor=" + first.at("/next"));

    assertThat(first.text()).doesNotContain("ingestion_id", "\"id\"");
    assertThat(
            Stream.concat(
                Stream.of(first.at("/next")), first.json().findValuesAsText("cursor").stream()))
        .map(cursor -> new String(Base64.getUrlDecoder().decode(cursor), ISO_8859_1))
        .allMatch(bytes -> bytes.length() == 76 && !bytes.matches("\\p{Print}*"));
    assertThat(second.json().elements().next())
        .hasSize(1)
        .isNotEqualTo(first.json().elements().next());
  }

  @Test
  void aTenantsRequestGetsItsPrefixesAndLabels() {
    String uri = site.deployment.file("north/own.pdf", Deployment.pdf("own"));
    Reply event =
        north.post("/v1/documents?wait=60", "{'uri': '%s', 'labels': {'year': 2026}}", uri);
    assertThat(event.at("/document_id")).isEqualTo("north/" + uri);
    assertThat(event.at("/request_id")).startsWith("north/");
    assertThat(event.json().get("labels").toString())
        .isEqualTo("{\"tenant\":\"north\",\"year\":\"2026\"}");
    assertThat(
            north
                .post(
                    "/v1/documents?wait=60",
                    "{'action': 'delete', 'uri': '%s', 'purge': true}",
                    uri)
                .at("/status"))
        .isEqualTo("deleted");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'uri': '%s/south/a.pdf'",
        "'uri': '%s/north/../south/a.pdf'",
        "'uri': '%s/north/%%2e%%2E/south/a.pdf'",
        "'uri': '%s/northeast/a.pdf'",
        "'uri': '%s/uploads/a.pdf'",
        "'uri': '%s/north/a.pdf', 'password_ref': 'south/p'",
        "'uri': '%s/north/a.pdf', 'password_ref': 'north/../south/p'",
        "'uri': '%s/north/a.pdf', 'labels': {'tenant': 'south'}",
        "'uri': '%s/north/a.pdf', 'document_id': 'south/a'",
        "'uri': '%s/north/a.pdf', 'request_id': 'south/a'",
        "'action': 'delete', 'document_id': 'south/salaries'"
      })
  void aTenantCannotSendAWorkerOutOfItsPart(String fields) {
    assertThat(
            north
                .post("/v1/documents", "{" + fields + "}", "file://" + site.deployment.folder)
                .outcome())
        .isEqualTo("403 forbidden");
  }

  @Test
  void aCookieAloneChangesNothing() {
    ApiClient browser = new ApiClient(site.server.url(), null);
    byte[] form = ("next=//example.com&token=" + site.writer.token()).getBytes(UTF_8);
    String type = "application/x-www-form-urlencoded";
    assertThat(
            browser
                .call(
                    "POST", "/sign-in", form, "Content-Type", type, "Sec-Fetch-Site", "cross-site")
                .status())
        .isEqualTo(403);
    Reply signedIn =
        browser.call("POST", "/sign-in", form, "Content-Type", type, "X-Forwarded-Proto", "https");
    assertThat(signedIn.header("Location")).isEqualTo("/");
    assertThat(signedIn.header("Set-Cookie"))
        .contains("HttpOnly", "SameSite=Lax", "Secure")
        .doesNotContain(site.writer.token());
    String cookie = signedIn.header("Set-Cookie").replaceFirst(";.*", "");

    assertThat(browser.get("/documents", "Cookie", cookie).text()).contains("salaries");
    for (Route route :
        guardedRoutes().stream().filter(route -> !route.method().equals("GET")).toList()) {
      assertThat(
              browser
                  .call(
                      route.method(),
                      route.path().replace("{id}", "x"),
                      "csrf=guess&id=x".getBytes(UTF_8),
                      "Cookie",
                      cookie,
                      "Content-Type",
                      type)
                  .status())
          .as(route.path())
          .isEqualTo(403);
    }
    assertThat(
            site.deployment.sql(
                "SELECT t::text FROM api_tokens t UNION ALL SELECT s::text FROM console_sessions s"))
        .noneMatch(
            row ->
                row.contains(site.writer.token().substring(5))
                    || row.contains(cookie.split("=")[1]));
  }
}

package io.pdfingest.web;

import static io.pdfingest.web.ApiClient.path;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.system.Sha256;
import io.pdfingest.web.ApiClient.Reply;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.worker.Deployment;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The API as a client with all rights uses it. */
class ApiRoutesIT {
  private static TestSite site;
  private static ApiClient api;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    site = new TestSite(folder);
    api = site.writer;
    assertThat(
            api.upload(TestSite.sample("report.pdf"), "document_id=report&label=team%3Dfield")
                .at("/status"))
        .isEqualTo("ok");
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void theDescriptionIsValidAndHasExactlyTheRoutes() {
    var parsed =
        new io.swagger.v3.parser.OpenAPIV3Parser().readContents(api.get("/v1/openapi.json").text());
    assertThat(parsed.getMessages()).isEmpty();
    List<String> described = new ArrayList<>();
    parsed
        .getOpenAPI()
        .getPaths()
        .forEach(
            (path, item) ->
                item.readOperationsMap()
                    .forEach(
                        (method, operation) ->
                            described.add(method + " " + path + " " + operation.getDescription())));
    assertThat(
            site.server.routes().stream()
                .filter(route -> route.path().startsWith("/v1/"))
                .map(
                    route ->
                        route.method()
                            + " "
                            + route.path()
                            + " "
                            + (route.role() == null
                                ? null
                                : "Needs the role " + route.role().code() + ".")))
        .containsExactlyInAnyOrderElementsOf(described);
  }

  @Test
  void aStoredDocumentIsServedInEveryForm() throws IOException {
    assertThat(api.get(path("report", "")).at("/pages/0/text")).contains("frost");
    assertThat(api.get(path("report", "/pages/1")).json())
        .isEqualTo(api.get(path("report", "")).json().at("/pages/0"));
    assertThat(api.get(path("report", "/pages/99")).outcome()).isEqualTo("404 not_found");
    assertThat(api.get(path("report", "/markdown?page_markers=true")).text())
        .startsWith("<!-- page 1 -->");
    assertThat(api.get(path("report", "/passages?passage_tokens=64")).text().lines())
        .hasSizeGreaterThan(1);
    assertThat(api.get(path("report", "/history")).at("/events/0/version")).isEqualTo("1");
    assertThat(api.get(path("report", "/report")).text())
        .contains(Sha256.hex(TestSite.sample("report.pdf")));
    assertThat(api.get(path("report", "/report?format=html")).header("Content-Security-Policy"))
        .contains("sandbox");
    Reply original = api.get(path("report", "/original"));
    assertThat(original.bytes()).isEqualTo(TestSite.sample("report.pdf"));
    assertThat(original.header("Content-Disposition"))
        .startsWith("attachment; filename=\"report.pdf\"");
    assertThat(widthOf(api.get(path("report", "/pages/1/image?dpi=72"))))
        .isEqualTo(
            (int) Math.ceil(api.get(path("report", "/pages/1")).json().get("width").asDouble()));
    assertThat(api.get("/v1/search?q=frost&label=team%3Dfield").json().at("/hits/0/boxes"))
        .isNotEmpty();
    assertThat(api.get("/v1/status").json().at("/documents/total").asInt()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "lean"})
  void theConsoleCountsAndShowsTablesHoweverTheyAreStored(String store) {
    api.upload(TestSite.sample("report.pdf"), "document_id=" + store + "&option=store%3D" + store);

    assertThat(api.get("/document?tab=tables&id=" + store).text())
        .contains("Tables <span class=\"count\">1</span>", "Download CSV");
  }

  @Test
  void aDamagedFileComesBackSound() {
    assertThat(api.upload(TestSite.sample("broken-xref.pdf"), "document_id=broken").at("/status"))
        .isEqualTo("recovered");
    TestPdf.Result copy = TestPdf.read(api.get(path("broken", "/repaired")).bytes());
    assertThat(copy.repairs()).isEmpty();
    assertThat(copy.text()).isEqualTo(TestPdf.read(TestSite.sample("broken-xref.pdf")).text());
  }

  @Test
  void anyTextIsAnIdAndTheETagFollowsTheVersion() {
    String id = "s3://in box/../100%/a+b?c#d;é\\\"\n.pdf";
    api.upload(Deployment.pdf("first"), "document_id=" + Parameters.encode(id));
    String tag = api.get(path(id, "/markdown")).header("ETag");
    assertThat(api.get(path(id, "/markdown"), "If-None-Match", tag).status()).isEqualTo(304);
    assertThat(api.get(path(id, "/original")).status()).isEqualTo(200);

    api.upload(Deployment.pdf("second"), "document_id=" + Parameters.encode(id));
    assertThat(api.get(path(id, "/markdown"), "If-None-Match", tag).text()).contains("second");
  }

  @Test
  void aMultipartFormGivesTheFileAndItsParameters() {
    byte[] pdf = Deployment.pdf("from a form");
    String form =
        "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"../a.pdf\"\r\n\r\n"
            + new String(pdf, StandardCharsets.ISO_8859_1)
            + "\r\n--b\r\nContent-Disposition: form-data; name=\"label\"\r\n\r\nteam=a=b\r\n--b--\r\n";
    Reply accepted =
        api.call(
            "POST",
            "/v1/documents",
            form.getBytes(StandardCharsets.ISO_8859_1),
            "Content-Type",
            "multipart/form-data; boundary=b");
    assertThat(accepted.status()).isEqualTo(202);
    assertThat(accepted.at("/document_id")).isEqualTo("upload-" + Sha256.hex(pdf));
    assertThat(api.get(accepted.header("Location") + "?wait=60").at("/labels/team"))
        .isEqualTo("a=b");
  }

  @Test
  void sendingTwiceWithOneKeyTakesEffectOnce() {
    Reply first = api.upload(Deployment.pdf("once"), "document_id=once", "Idempotency-Key", "k1");
    api.upload(Deployment.pdf("newer"), "document_id=once");

    assertThat(
            api.upload(Deployment.pdf("once"), "document_id=once", "Idempotency-Key", "k1").json())
        .isEqualTo(first.json());
    assertThat(
            api.upload(Deployment.pdf("other"), "document_id=once", "Idempotency-Key", "k1")
                .outcome())
        .isEqualTo("422 idempotency_key_reused");
    assertThat(api.get(path("once", "/markdown")).text()).contains("newer");
  }

  @Test
  void anUploadGoesWhenNoDocumentOrFailureNeedsIt() {
    Path replaced = fileOf(api.upload(Deployment.pdf("old"), "document_id=swept"));
    Path standing = fileOf(api.upload(Deployment.pdf("new"), "document_id=swept"));
    Path failed = fileOf(api.upload("no PDF".getBytes(UTF_8), "document_id=unreadable"));
    Deployment.await().until(() -> !Files.exists(replaced));
    assertThat(List.of(standing, failed)).allMatch(Files::exists);

    assertThat(api.delete("swept").at("/status")).isEqualTo("deleted");
    assertThat(
            api.post(
                    "/v1/documents?wait=60",
                    "{'action': 'delete', 'document_id': 'unreadable', 'purge': true}")
                .status())
        .isEqualTo(200);
    Deployment.await().until(() -> !Files.exists(standing) && !Files.exists(failed));
    assertThat(api.get(path("swept", "")).status()).isEqualTo(404);
    assertThat(api.get(path("swept", "/history")).json().get("events")).hasSize(3);
  }

  @Test
  void aKeyWhoseRequestIsStillQueuedTakesNoOtherFile() {
    site.deployment.sql(
        "INSERT INTO uploads (uri, document_id, request_id) VALUES ('file:///earlier.pdf', 'queued', 'queued')");

    assertThat(
            api.upload(Deployment.pdf("other"), "document_id=queued&request_id=queued").outcome())
        .isEqualTo("422 idempotency_key_reused");
  }

  private static Path fileOf(Reply event) {
    return Path.of(URI.create(event.at("/uri")));
  }

  @Test
  void anOriginalThatChangedOrWentIsNamedAndTheTextStays() throws IOException {
    String uri = site.deployment.file("moving.pdf", Deployment.pdf("moving"));
    api.post("/v1/documents?wait=60", "{'uri': '%s', 'document_id': 'moving'}", uri);
    assertThat(api.get(path("moving", "/original")).status()).isEqualTo(200);

    site.deployment.file("moving.pdf", Deployment.pdf("moved on"));
    assertThat(api.get(path("moving", "/original")).outcome()).isEqualTo("409 original_changed");
    Files.delete(site.deployment.folder.resolve("moving.pdf"));
    assertThat(api.get(path("moving", "/pages/1/image")).outcome()).isEqualTo("409 original_gone");
    assertThat(api.get(path("moving", "/markdown")).text()).contains("moving");
  }

  @Test
  void aPasswordIsNeededAgainUnlessItsFileWasNamed() throws IOException {
    byte[] pdf = TestSite.encrypted("payroll");
    assertThat(api.upload(pdf, "document_id=locked&password=secret").outcome())
        .isEqualTo("400 invalid_request");
    assertThat(api.upload(pdf, "document_id=locked", "X-PDF-Password", "secret").at("/status"))
        .isEqualTo("ok");
    assertThat(api.get(path("locked", "/pages/1/image"), "X-PDF-Password", "secret").status())
        .isEqualTo(200);
    assertThat(api.get(path("locked", "/pages/1/image")).outcome())
        .isEqualTo("403 password_required");
    assertThat(api.get(path("locked", "/repaired"), "X-PDF-Password", "wrong").outcome())
        .isEqualTo("403 password_required");

    assertThat(api.upload(pdf, "document_id=by-ref").at("/error/code"))
        .isEqualTo("encrypted_password_required");
    assertThat(api.get("/v1/failures?document_id=by-ref").json().get("failures")).hasSize(1);
    Files.writeString(site.deployment.folder.resolve("payroll"), "secret\n");
    String retry =
        api.post("/v1/retry", "{'document_id': 'by-ref', 'password_ref': 'payroll'}")
            .at("/requests/0/request_id");
    assertThat(api.get("/v1/requests/" + retry + "?wait=60").at("/status")).isEqualTo("ok");
    assertThat(api.get(path("by-ref", "/pages/1/image")).status()).isEqualTo(200);
  }

  @Test
  void aPictureIsOfThePageThatWasReadWhateverIsAttached() throws IOException {
    byte[] square = TestPdf.page("").pageEntries("/CropBox [0 0 100 100]").bytes();
    byte[] pdf =
        TestPdf.page("").stream(10, "", TestSite.encrypted("member")).stream(11, "", square)
            .catalog(
                "/Names << /EmbeddedFiles << /Names [(a) << /EF << /F 10 0 R >> >> (b) << /EF << /F 11 0 R >> >>] >> >>")
            .bytes();
    String all = "&option=embedded_documents%3Dall";
    Files.writeString(site.deployment.folder.resolve("member"), "secret\n");
    api.upload(pdf, "document_id=kept&password_ref=member" + all);
    api.upload(pdf, "document_id=given" + all, "X-PDF-Password", "secret");

    assertThat(widthOf(api.get(path("kept", "/pages/2/image?dpi=72")))).isGreaterThan(500);
    assertThat(widthOf(api.get(path("kept", "/pages/3/image?dpi=72")))).isEqualTo(100);
    String member = path("given", "/pages/2/image?dpi=72");
    assertThat(widthOf(api.get(member, "X-PDF-Password", "secret"))).isGreaterThan(500);
    // Neither the cached picture, nor the square in the locked member's place.
    assertThat(api.get(member).outcome()).isEqualTo("403 password_required");
  }

  private static int widthOf(Reply picture) throws IOException {
    assertThat(picture.outcome()).isEqualTo("200");
    return ImageIO.read(new ByteArrayInputStream(picture.bytes())).getWidth();
  }

  @Test
  void reprocessKeepsTheLabelsAndNeedsASelection() {
    api.upload(Deployment.pdf("again"), "document_id=again&label=batch%3D7");
    assertThat(api.post("/v1/reprocess", "{}").outcome()).isEqualTo("400 invalid_request");
    assertThat(api.post("/v1/reprocess", "{'document_id': [], 'label': 'batch=7'}").outcome())
        .isEqualTo("400 invalid_request");
    assertThat(api.post("/v1/reprocess", "{'all': true, 'lable': 'batch=7'}").outcome())
        .isEqualTo("400 invalid_request");
    assertThat(
            api.post("/v1/reprocess", "{'label': {'batch': 7}, 'dry_run': true}")
                .json()
                .findValuesAsText("document_id"))
        .containsExactly("again");

    Reply event =
        api.get(
            "/v1/requests/"
                + api.post("/v1/reprocess", "{'label': ['batch=7']}").at("/requests/0/request_id")
                + "?wait=60");
    assertThat(List.of(event.at("/version"), event.at("/labels/batch"))).containsExactly("2", "7");
  }

  @ParameterizedTest
  @CsvSource({"/v1/retry, no PDF", "/v1/reprocess, "})
  void aJobThatIsSentTwiceWithOneKeyTakesEffectOnce(String route, String text) {
    String id = "twice" + route;
    api.upload(text == null ? Deployment.pdf("job") : text.getBytes(UTF_8), "document_id=" + id);

    for (String key : List.of("first", "first", "second")) {
      Reply sent =
          api.call("POST", route + "?document_id=" + id, new byte[0], "Idempotency-Key", key);
      assertThat(api.get("/v1/requests/" + sent.at("/requests/0/request_id") + "?wait=60").status())
          .isEqualTo(200);
    }

    assertThat(api.get(path(id, "/history")).json().get("events")).hasSize(3);
  }

  @Test
  void aListIsPagedWithoutGapsOrRepeats() {
    IntStream.range(0, 5)
        .forEach(
            n -> api.upload(Deployment.pdf("paged"), "label=list%3Dpaged&document_id=paged-" + n));
    List<String> seen = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = api.get("/v1/documents?limit=2&label=list%3Dpaged&cursor=" + cursor).json();
      seen.addAll(page.findValuesAsText("document_id"));
      cursor = page.get("next").textValue();
    }
    assertThat(seen).containsExactly("paged-4", "paged-3", "paged-2", "paged-1", "paged-0");
    assertThat(api.get("/v1/documents?name=GED-3").json().findValuesAsText("document_id"))
        .containsExactly("paged-3");
  }

  @Test
  void extractStoresNothingAndNamesAFailure() {
    String before =
        site.deployment
            .sql("SELECT count(*) FROM uploads WHERE document_id LIKE 'upload-%%'")
            .get(0);
    Reply markdown =
        api.call(
            "POST",
            "/v1/extract?format=markdown",
            TestSite.sample("report.pdf"),
            "Content-Type",
            "application/pdf");
    assertThat(markdown.text()).isEqualTo(api.get(path("report", "/markdown")).text());
    assertThat(markdown.header("X-PDF-Status")).isEqualTo("ok");
    assertThat(api.call("POST", "/v1/extract", TestSite.sample("broken-xref.pdf")).at("/status"))
        .isEqualTo("recovered");
    assertThat(
            api.call("POST", "/v1/extract?option=mode%3Dstrict", TestSite.sample("broken-xref.pdf"))
                .outcome())
        .isEqualTo("422 malformed");
    assertThat(api.call("POST", "/v1/extract", "words".getBytes(UTF_8)).outcome())
        .isEqualTo("422 not_a_pdf");
    assertThat(
            site.deployment.sql("SELECT count(*) FROM uploads WHERE document_id LIKE 'upload-%%'"))
        .containsExactly(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v1/documents?cursor=zz",
        "/v1/documents?limit=0",
        "/v1/documents?status=fine",
        "/v1/documents?colour=red",
        "/v1/documents?label=x",
        "/v1/documents/a%00b",
        "/v1/documents/%FF",
        "/v1/search",
        "/v1/search?q=a&cursor=zz",
        "/v1/documents/report/pages/0",
        "/v1/documents/report/pages/1/image?dpi=9000",
        "/v1/documents/report/passages?passage_tokens=3"
      })
  void aWrongParameterIsNamed(String path) {
    assertThat(api.get(path).outcome()).isEqualTo("400 invalid_request");
  }

  @Test
  void aWrongBodyIsRefusedAndNothingIsSent() {
    assertThat(api.post("/v1/documents", "{'passwords': ['hunter2'").text())
        .contains("not valid JSON")
        .doesNotContain("hunter2");
    assertThat(api.post("/v1/documents", "{'uri': 'ftp://x/a.pdf'}").outcome())
        .isEqualTo("400 invalid_request");
    assertThat(
            api.call("POST", "/v1/documents", new byte[3], "Content-Type", "text/plain").status())
        .isEqualTo(415);
    assertThat(api.upload(new byte[0], "").outcome()).isEqualTo("400 invalid_request");
    assertThat(
            api.call(
                    "POST",
                    "/v1/documents",
                    new byte[9],
                    "Content-Type",
                    "multipart/form-data; boundary=b")
                .outcome())
        .isEqualTo("400 invalid_request");
    assertThat(api.call("PUT", "/v1/documents", new byte[0]).header("Allow"))
        .isEqualTo("POST, GET");
  }
}

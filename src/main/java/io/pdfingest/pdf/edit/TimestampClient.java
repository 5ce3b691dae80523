package io.pdfingest.pdf.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import io.pdfingest.pdf.write.MacWriter;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.SecureRandom;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.bouncycastle.tsp.TSPException;
import org.bouncycastle.tsp.TimeStampRequest;
import org.bouncycastle.tsp.TimeStampRequestGenerator;
import org.bouncycastle.tsp.TimeStampResponse;
import org.bouncycastle.tsp.TimeStampToken;

/** Asks a server for a time-stamp token (RFC 3161 §3.4). The server sees only a digest. */
final class TimestampClient {
  static final int LARGEST_RESPONSE = 20_000;

  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final SecureRandom RANDOM = new SecureRandom();

  private TimestampClient() {}

  /** The token, once it is known to answer this request and to verify. */
  static ContentInfo tokenFor(byte[] signature, URI server) throws IOException {
    TimeStampRequestGenerator requests = new TimeStampRequestGenerator();
    requests.setCertReq(true);
    TimeStampRequest request =
        requests.generate(
            TSPAlgorithms.SHA256,
            MacWriter.sha256().digest(signature),
            new BigInteger(Long.SIZE, RANDOM));
    byte[] answer = post(server, request.getEncoded());
    try {
      TimeStampResponse response = new TimeStampResponse(answer);
      response.validate(request);
      TimeStampToken token = response.getTimeStampToken();
      if (token == null) {
        throw new TSPException("it refused, with status " + response.getStatus());
      }
      X509CertificateHolder authority =
          token.getCertificates().getMatches(null).stream()
              .filter(token.getSID()::match)
              .findFirst()
              .orElseThrow(() -> new TSPException("its certificate is missing"));
      token.validate(
          new JcaSimpleSignerInfoVerifierBuilder()
              .setProvider(BouncyCastle.PROVIDER)
              .build(authority));
      return token.toCMSSignedData().toASN1Structure();
    } catch (TSPException
        | IOException
        | OperatorCreationException
        | CertificateException
        | RuntimeException e) {
      throw new TimestampFailure("gave no valid time stamp (" + e.getMessage() + ")");
    }
  }

  private static byte[] post(URI server, byte[] query) throws TimestampFailure {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(server)
            .version(HttpClient.Version.HTTP_1_1)
            .header("Content-Type", "application/timestamp-query")
            .POST(HttpRequest.BodyPublishers.ofByteArray(query));
    if (server.getUserInfo() != null) {
      request.header(
          "Authorization",
          "Basic " + Base64.getEncoder().encodeToString(server.getUserInfo().getBytes(UTF_8)));
    }
    // The deadline covers the body too, which a request's own time-out does not.
    CompletableFuture<byte[]> answer =
        HttpClient.newHttpClient()
            .sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream())
            .thenApplyAsync(TimestampClient::body);
    try {
      return answer.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof TimestampFailure known
          ? known
          : new TimestampFailure(
              "at "
                  + server.getHost()
                  + " is out of reach ("
                  + requireNonNullElse(e.getCause(), e).getClass().getSimpleName()
                  + ")");
    } catch (TimeoutException e) {
      throw new TimestampFailure("did not answer within " + TIMEOUT.toSeconds() + " s");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TimestampFailure("had not answered when signing was interrupted");
    }
  }

  private static byte[] body(HttpResponse<InputStream> response) {
    try (InputStream in = response.body()) {
      if (response.statusCode() != 200) {
        throw new TimestampFailure("answered with HTTP status " + response.statusCode());
      }
      byte[] bytes = in.readNBytes(LARGEST_RESPONSE + 1);
      if (bytes.length > LARGEST_RESPONSE) {
        throw new TimestampFailure("answered with more than " + LARGEST_RESPONSE + " bytes");
      }
      return bytes;
    } catch (IOException e) {
      throw new CompletionException(e);
    }
  }
}

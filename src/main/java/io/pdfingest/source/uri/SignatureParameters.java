package io.pdfingest.source.uri;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Knows the query parameters by which a presigned URL grants access. */
final class SignatureParameters {
  /** Parameters that are secret, or only serve a signature, in any URL. */
  private static final Pattern ALWAYS =
      Pattern.compile(
          "x-amz-.*|x-goog-.*|x-oss-(signature.*|credential|date|expires|security-token)|signature|sig|awsaccesskeyid|googleaccessid|ossaccesskeyid|key-pair-id"
              + "|(access[_-]|auth[_-]|security-)?token|api[_-]?key|password|secret|jwt|tempauth|temp_url_(sig|expires)");

  /** Those of {@link #ALWAYS} that belong to no signature, and so may also pick a document. */
  private static final Pattern TOKENS =
      Pattern.compile("(access[_-]|auth[_-])?token|api[_-]?key|password|secret|jwt|tempauth");

  /**
   * Common words that belong to a signature only beside the parameter that is their key here (S3,
   * CloudFront, Azure).
   */
  private static final Map<String, Pattern> BESIDE =
      Map.of(
          "signature", Pattern.compile("expires|policy|keyname"),
          "sig",
              Pattern.compile(
                  "s[vsrptei]|srt|sip|spr|sdd|ses|scid|saoid|suoid|sk(oid|tid|[tesv])"));

  private SignatureParameters() {}

  /** What is left of a query, with its question mark; empty if nothing is. */
  static String removeFrom(String query) {
    List<String> parameters =
        Arrays.stream(query.split("&")).filter(parameter -> !parameter.isEmpty()).toList();
    List<Pattern> removed = new ArrayList<>(List.of(ALWAYS));
    parameters.stream()
        .map(SignatureParameters::name)
        .distinct()
        .map(BESIDE::get)
        .filter(Objects::nonNull)
        .forEach(removed::add);
    String kept =
        parameters.stream()
            .filter(
                parameter ->
                    removed.stream().noneMatch(names -> names.matcher(name(parameter)).matches()))
            .collect(Collectors.joining("&"));
    return kept.isEmpty() ? "" : "?" + PercentCoding.normalize(kept);
  }

  static boolean areIn(String query) {
    return Arrays.stream(query.split("&"))
        .anyMatch(parameter -> ALWAYS.matcher(name(parameter)).matches());
  }

  /** The names of the query's tokens, in lower case. */
  static List<String> tokensIn(String query) {
    return Arrays.stream(query.split("&"))
        .map(SignatureParameters::name)
        .filter(TOKENS.asMatchPredicate())
        .distinct()
        .toList();
  }

  /** The secret parameters that have one of these names, decoded and in order. */
  static List<String> secretsNamed(Set<String> names, String query) {
    return Arrays.stream(query.split("&"))
        .filter(
            parameter ->
                names.contains(name(parameter)) && ALWAYS.matcher(name(parameter)).matches())
        .map(PercentCoding::decode)
        .sorted()
        .toList();
  }

  private static String name(String parameter) {
    return PercentCoding.decode(parameter.split("=", 2)[0]).toLowerCase(Locale.ROOT);
  }
}

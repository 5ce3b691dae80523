package io.pdfingest.service.access;

import io.pdfingest.service.ServiceException;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.access.Tenant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a tenant's requests within its part of the store. The rules look at the request alone, and
 * not at what is stored, so they still hold when a worker takes the request later.
 */
public final class TenantRules {
  /** A dot segment or a backslash, in any spelling, by which a server might leave the prefix. */
  private static final Pattern CLIMBS =
      Pattern.compile("(?i)(^|/|%(25)*2f)(\\.|%(25)*2e){2}($|[/?;]|%(25)*(2f|3b))|\\\\|%(25)*5c");

  private TenantRules() {}

  /** The tenant with its URI prefixes in their one spelling. Fails if it would isolate nothing. */
  static Tenant checked(Tenant tenant) {
    if (!tenant.bound()) {
      return tenant;
    }
    if (tenant.idPrefix().isEmpty()) {
      throw ServiceException.invalid(
          "a bound token needs --id-prefix, since any sender can give a document any label");
    }
    for (String prefix : List.of(tenant.idPrefix(), tenant.secretPrefix())) {
      if (!prefix.isEmpty() && Character.isLetterOrDigit(prefix.codePointBefore(prefix.length()))) {
        throw ServiceException.invalid(
            "end the prefix "
                + prefix
                + " with a mark such as /, or it also matches "
                + prefix
                + "2");
      }
    }
    return new Tenant(
        tenant.labels(),
        tenant.idPrefix(),
        tenant.uriPrefixes().stream().map(TenantRules::folderPrefix).toList(),
        tenant.secretPrefix());
  }

  /** Whether two tenants could both claim an id, while their labels say that they are not one. */
  static boolean collide(Tenant one, Tenant other) {
    return (one.idPrefix().startsWith(other.idPrefix())
            || other.idPrefix().startsWith(one.idPrefix()))
        && one.labels().entrySet().stream()
            .anyMatch(
                label ->
                    !other
                        .labels()
                        .getOrDefault(label.getKey(), label.getValue())
                        .equals(label.getValue()));
  }

  private static String folderPrefix(String prefix) {
    try {
      // A bucket alone is no document's URI, so the prefix is spelled as that of a file in it.
      String file = Locations.canonical(Locations.fromArgument(prefix.replaceFirst("/?$", "/x")));
      if (!file.contains("?") && file.endsWith("/x")) {
        return file.substring(0, file.length() - 1);
      }
      throw ServiceException.invalid("a URI prefix names a folder, without a query");
    } catch (IllegalArgumentException e) {
      throw ServiceException.invalid("a URI prefix is wrong: " + e.getMessage());
    }
  }

  public static void checkUri(Tenant tenant, String uri) {
    String canonical = Locations.canonical(uri);
    if (tenant.bound()
        && (CLIMBS.matcher(canonical).find()
            || tenant.uriPrefixes().stream().noneMatch(canonical::startsWith))) {
      throw ServiceException.forbidden(
          tenant.uriPrefixes().isEmpty()
              ? "this token may upload files, but may name no URI"
              : "this token may only name URIs below " + String.join(" or ", tenant.uriPrefixes()));
    }
  }

  public static void checkPasswordRef(Tenant tenant, @Nullable String passwordRef) {
    if (tenant.bound()
        && passwordRef != null
        && (tenant.secretPrefix().isEmpty()
            || !passwordRef.startsWith(tenant.secretPrefix())
            || CLIMBS.matcher(passwordRef).find())) {
      throw ServiceException.forbidden(
          tenant.secretPrefix().isEmpty()
              ? "this token may not give a password_ref"
              : "this token's password_ref must start with " + tenant.secretPrefix());
    }
  }

  /** The id that the sender gave, which must be the tenant's, or else the default made so. */
  public static String ownId(
      Tenant tenant, String field, @Nullable String given, String byDefault) {
    if (given == null) {
      return byDefault.startsWith(tenant.idPrefix()) ? byDefault : tenant.idPrefix() + byDefault;
    }
    if (!given.startsWith(tenant.idPrefix())) {
      throw ServiceException.forbidden(
          "this token's " + field + " must start with " + tenant.idPrefix());
    }
    return given;
  }

  /** The labels with the tenant's added. */
  public static Map<String, String> ownLabels(Tenant tenant, Map<String, String> given) {
    Map<String, String> labels = new TreeMap<>(given);
    tenant
        .labels()
        .forEach(
            (name, value) -> {
              if (!value.equals(labels.computeIfAbsent(name, absent -> value))) {
                throw ServiceException.forbidden(
                    "this token's label " + name + " is always " + value);
              }
            });
    return labels;
  }
}

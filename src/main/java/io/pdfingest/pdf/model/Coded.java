package io.pdfingest.pdf.model;

import java.util.Locale;
import java.util.StringJoiner;

/** An enum whose constants appear in JSON and SQL under their names in lower case. */
public interface Coded {
  String name();

  default String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The constant with this code; the exception for any other text lists the codes. */
  static <E extends Enum<E> & Coded> E parse(Class<E> type, String code) {
    StringJoiner known = new StringJoiner(", ");
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(code)) {
        return constant;
      }
      known.add(constant.code());
    }
    throw new IllegalArgumentException("expected one of " + known);
  }
}

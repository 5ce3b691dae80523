package io.pdfingest.cli.help;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The flags of a shared group that a command accepts but ignores, and so leaves out of its help.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface HiddenFlags {
  String[] value() default {};

  /** Hides all the flags for fetching and reading, and those of the worker. */
  boolean ofWorker() default false;
}

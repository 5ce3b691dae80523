package io.pdfingest.cli.help;

import io.pdfingest.cli.settings.ApiFlags;
import io.pdfingest.cli.settings.CredentialFlags;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.EmbeddingFlags;
import io.pdfingest.cli.settings.HealthFlags;
import io.pdfingest.cli.settings.KafkaFlags;
import io.pdfingest.cli.settings.LimitFlags;
import io.pdfingest.cli.settings.LogFlags;
import io.pdfingest.cli.settings.ReaderFlags;
import io.pdfingest.cli.settings.SelectionFlags;
import io.pdfingest.cli.settings.SourceFlags;
import io.pdfingest.cli.settings.WorkerFlags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags in a command's help: its own, and then each shared group under a heading. */
public final class FlagHelp {
  private static final List<Map.Entry<Class<?>, String>> HEADINGS =
      List.of(
          Map.entry(SelectionFlags.class, "Selection (all that are given must hold)"),
          Map.entry(CredentialFlags.class, "Passwords and keys"),
          Map.entry(ApiFlags.class, "API and console"),
          Map.entry(ReaderFlags.class, "Reading"),
          Map.entry(DatabaseFlags.class, "Store"),
          Map.entry(KafkaFlags.class, "Kafka"),
          Map.entry(SourceFlags.class, "Sources"),
          Map.entry(WorkerFlags.class, "Worker"),
          Map.entry(EmbeddingFlags.class, "Embeddings"),
          Map.entry(HealthFlags.class, "Health"),
          Map.entry(LimitFlags.class, "Limits (a number may end in K, M or G)"),
          Map.entry(LogFlags.class, "Log"));

  private static final Set<Class<?>> WORKER_GROUPS =
      Set.of(
          ReaderFlags.class,
          SourceFlags.class,
          WorkerFlags.class,
          HealthFlags.class,
          LimitFlags.class);

  private FlagHelp() {}

  public static String render(Help help) {
    CommandSpec command = help.commandSpec();
    Map<String, Class<?>> groups = new HashMap<>();
    findGroups(command, groups);
    List<String> hidden = hiddenFlags(command.userObject(), groups);
    List<OptionSpec> flags =
        command.options().stream().filter(flag -> !hidden.contains(flag.longestName())).toList();
    StringBuilder text =
        new StringBuilder(
            help.optionListExcludingGroups(
                flags.stream()
                    .filter(flag -> !hasHeading(groups.get(flag.longestName())))
                    .toList()));
    for (Map.Entry<Class<?>, String> heading : HEADINGS) {
      List<OptionSpec> group =
          flags.stream()
              .filter(flag -> heading.getKey().equals(groups.get(flag.longestName())))
              .toList();
      if (!group.isEmpty()) {
        text.append('\n')
            .append(heading.getValue())
            .append(":\n")
            .append(help.optionListExcludingGroups(group));
      }
    }
    return text.toString();
  }

  private static boolean hasHeading(@Nullable Class<?> group) {
    return HEADINGS.stream().anyMatch(heading -> heading.getKey().equals(group));
  }

  private static List<String> hiddenFlags(@Nullable Object command, Map<String, Class<?>> groups) {
    HiddenFlags hidden =
        command == null ? null : command.getClass().getAnnotation(HiddenFlags.class);
    if (hidden == null) {
      return List.of();
    }
    List<String> flags = new ArrayList<>(List.of(hidden.value()));
    if (hidden.ofWorker()) {
      groups.forEach(
          (flag, group) -> {
            if (WORKER_GROUPS.contains(group)) {
              flags.add(flag);
            }
          });
    }
    return flags;
  }

  /** Gives each flag the innermost mixin that has it. */
  private static void findGroups(CommandSpec owner, Map<String, Class<?>> groups) {
    for (CommandSpec mixin : owner.mixins().values()) {
      mixin
          .options()
          .forEach(flag -> groups.put(flag.longestName(), mixin.userObject().getClass()));
      findGroups(mixin, groups);
    }
  }
}

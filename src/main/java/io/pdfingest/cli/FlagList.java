package io.pdfingest.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags in a command's help: its own, and then each shared group under a heading. */
final class FlagList {
  private static final List<Map.Entry<Class<?>, String>> HEADINGS =
      List.of(
          Map.entry(CredentialFlags.class, "Passwords and keys"),
          Map.entry(ReaderSettings.class, "Reading"),
          Map.entry(DatabaseSettings.class, "Store"),
          Map.entry(KafkaSettings.class, "Kafka"),
          Map.entry(SourceSettings.class, "Sources"),
          Map.entry(WorkerSettings.class, "Worker"),
          Map.entry(LimitSettings.class, "Limits (a number may end in K, M or G)"),
          Map.entry(LogSettings.class, "Log"));

  /** Accepted so that one set of flags serves every command, but of no use to these. */
  private static final Map<String, Set<String>> UNUSED =
      Map.of(
          "standalone", Set.of("--kafka", "--kafka-config", "--database-url"),
          "submit", Set.of("--database-url"));

  private FlagList() {}

  static String render(Help help) {
    CommandSpec command = help.commandSpec();
    Map<String, Class<?>> groups = new HashMap<>();
    findGroups(command, groups);
    Set<String> unused = UNUSED.getOrDefault(command.name(), Set.of());
    List<OptionSpec> flags =
        command.options().stream().filter(flag -> !unused.contains(flag.longestName())).toList();
    StringBuilder text =
        new StringBuilder(
            help.optionListExcludingGroups(
                flags.stream().filter(flag -> !groups.containsKey(flag.longestName())).toList()));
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

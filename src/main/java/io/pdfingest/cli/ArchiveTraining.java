package io.pdfingest.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Reads folders in the usual formats, so that the launcher can archive the classes that this loads.
 */
final class ArchiveTraining {
  private ArchiveTraining() {}

  public static void main(String[] folders) {
    Main.prepare("extract");
    for (String format : List.of("text", "markdown", "json")) {
      List<String> arguments = new ArrayList<>(List.of("extract", "--format", format));
      arguments.addAll(List.of(folders));
      Main.run(Map.of(), arguments.toArray(new String[0]));
    }
    System.exit(0);
  }
}

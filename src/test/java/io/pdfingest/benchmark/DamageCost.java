package io.pdfingest.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What damage costs a warm reader, against its bound: twenty times the sound twin, or 0.5 s. */
final class DamageCost {
  private static final int BLOCK = 4096;
  private static final int SHOWN = 12;

  /** A reading that takes longer is timed again, and the lesser time counts. */
  private static final double RETIMED_SECONDS = 0.25;

  /** The accidents that files meet. */
  private enum Accident {
    BYTES_FLIPPED,
    BLOCK_ZEROED,
    BLOCK_DROPPED,
    END_CUT,
    HALF_CUT,
    RETURNS_LOST,
    FONTS_LOST;

    byte[] befall(byte[] sound) {
      StringBuilder pdf = new StringBuilder(new String(sound, ISO_8859_1));
      int third = pdf.length() / 3;
      int block = Math.min(BLOCK, third);
      CharSequence damaged =
          switch (this) {
            case BYTES_FLIPPED -> {
              for (int at = block; at < pdf.length(); at += 2 * BLOCK) {
                pdf.setCharAt(at, (char) (pdf.charAt(at) ^ 0x55));
              }
              yield pdf;
            }
            case BLOCK_ZEROED -> pdf.replace(third, third + block, "\0".repeat(block));
            case BLOCK_DROPPED -> pdf.delete(third, third + block);
            case END_CUT -> pdf.substring(0, pdf.length() * 9 / 10);
            case HALF_CUT -> pdf.substring(0, pdf.length() / 2);
            case RETURNS_LOST -> pdf.toString().replace("\r\n", "\n");
            case FONTS_LOST -> pdf.toString().replaceAll("/Font(?=\\s*(<<|\\d+ 0 R))", "/Xxxx");
          };
      return damaged.toString().getBytes(ISO_8859_1);
    }
  }

  private record Cost(Path file, Accident accident, double twin, double seconds) {
    double shareOfBound() {
      return seconds / Math.max(0.5, 20 * twin);
    }
  }

  private DamageCost() {}

  static void measure(Path folder) throws IOException {
    List<Cost> costs = new ArrayList<>();
    for (Path file : RepairBenchmark.soundFilesIn(folder)) {
      byte[] sound = Files.readAllBytes(file);
      double twin = cpuSecondsToRead(sound);
      for (Accident accident : Accident.values()) {
        costs.add(new Cost(file, accident, twin, cpuSecondsToRead(accident.befall(sound))));
      }
    }
    // By now the reader is warm, also in its code for damage.
    for (int i = 0; i < costs.size(); i++) {
      Cost first = costs.get(i);
      if (first.seconds() > RETIMED_SECONDS) {
        byte[] sound = Files.readAllBytes(first.file());
        costs.set(
            i,
            new Cost(
                first.file(),
                first.accident(),
                Math.min(first.twin(), cpuSecondsToRead(sound)),
                Math.min(first.seconds(), cpuSecondsToRead(first.accident().befall(sound)))));
      }
    }
    System.out.printf("%8s %10s  %-14s file%n", "twin ms", "damaged ms", "damage");
    costs.stream()
        .sorted(Comparator.comparingDouble(Cost::shareOfBound).reversed())
        .limit(SHOWN)
        .forEach(
            cost ->
                System.out.printf(
                    "%8.1f %10.1f  %-14s %s%n",
                    cost.twin() * 1000, cost.seconds() * 1000, cost.accident(), cost.file()));
    System.out.printf(
        "Of %d damaged files, %d take over both 0.5 s and twenty times their twin.%n",
        costs.size(), costs.stream().filter(cost -> cost.shareOfBound() > 1).count());
  }

  private static double cpuSecondsToRead(byte[] pdf) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    new PdfReader().read(ByteBuffer.wrap(pdf), ReadOptions.DEFAULTS, Credentials.NONE, page -> {});
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }
}

package io.pdfingest.pdf.context.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.model.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RowIndexTest {
  @Test
  void findsWhatASearchOfAllWouldInTheSameOrder() {
    Random random = new Random(1);
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      boxes.add(new Box(i, random.nextFloat(-100, 2000), 1, height(random)));
    }
    RowIndex<Box> index = new RowIndex<>(boxes, box -> box);

    for (int i = 0; i < 500; i++) {
      float top = random.nextFloat(-200, 2100);
      float bottom = top + height(random);

      assertThat(index.between(top, bottom))
          .isEqualTo(
              boxes.stream().filter(box -> box.y() <= bottom && box.bottom() >= top).toList());
    }
  }

  private static float height(Random random) {
    return random.nextInt(10) == 0 ? random.nextFloat(1500) : random.nextInt(40);
  }
}

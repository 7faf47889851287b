package io.athanor.internal.flush.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrecedenceTest {

    @Test
    void withNoConstraintsItemsKeepTheirOrderWithinTheirGroups() {
        assertThat(new Precedence(5).runs(new int[] {1, 0, 1, 0, 1}, new int[2]))
                .containsExactly(new int[] {1, 3}, new int[] {0, 2, 4});
    }

    @Test
    void aGroupThatCanGoWholeOvertakesOneThatWouldBeSplit() {
        Precedence precedence = new Precedence(3);
        precedence.require(2, 1, null);

        assertThat(precedence.runs(new int[] {0, 0, 1}, new int[2])).containsExactly(new int[] {2}, new int[] {0, 1});
    }

    @Test
    void aLaterPhaseGoesEarlyOnlyForWhatWaitsOnIt() {
        Precedence precedence = new Precedence(3);
        precedence.require(2, 1, null);

        assertThat(precedence.runs(new int[] {0, 0, 1}, new int[] {0, 1}))
                .containsExactly(new int[] {0}, new int[] {2}, new int[] {1});
    }

    @Test
    void aCycleIsBrokenAtItsOneReleasableEdge() {
        List<String> released = new ArrayList<>();
        Precedence precedence = new Precedence(4);
        precedence.require(0, 1, null);
        precedence.require(1, 2, () -> released.add("in the cycle"));
        precedence.require(2, 0, null);
        precedence.require(2, 3, () -> released.add("outside it"));

        assertThat(precedence.sequence()).containsExactly(2, 0, 1, 3);
        assertThat(released).containsExactly("in the cycle");
    }

    @Test
    void aLongRingCostsOneRelease() {
        int size = 200_000;
        int[] releases = {0};
        Precedence precedence = new Precedence(size);
        for (int i = 0; i < size; i++) {
            precedence.require(i, (i + 1) % size, () -> releases[0]++);
        }

        assertThat(precedence.sequence()).hasSize(size).isSorted();
        assertThat(releases).containsExactly(1);
    }

    @Test
    void inRandomGraphsEveryConstraintHoldsOrHasBeenReleased() {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            int size = 2 + random.nextInt(30);
            Precedence precedence = new Precedence(size);
            List<int[]> standing = new ArrayList<>();
            for (int e = random.nextInt(3 * size); e > 0; e--) {
                int[] edge = {random.nextInt(size), random.nextInt(size)};
                standing.add(edge);
                // Firm edges run downwards, so they form no cycle among themselves.
                precedence.require(
                        edge[0],
                        edge[1],
                        edge[0] > edge[1] && random.nextBoolean() ? null : () -> standing.remove(edge));
            }

            List<Integer> order = Arrays.stream(precedence.sequence()).boxed().toList();

            assertThat(order).hasSize(size).doesNotHaveDuplicates();
            assertThat(standing).allMatch(edge -> order.indexOf(edge[0]) <= order.indexOf(edge[1]));
        }
    }
}

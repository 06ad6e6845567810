package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.Policy;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A generated scene in metres: 200 cameras with directions to their ten nearest, and geotags on every fourth. Some of
 * both are outliers.
 */
class CameraPositionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void positionsAreFoundMoreExactlyThanTheGeotagsGiveThem(boolean eager) throws IOException {
        Random random = new Random(2);
        double[][] truth = Stream.generate(
                        () -> new double[] {random.nextDouble(300), random.nextDouble(300), random.nextDouble(30)})
                .limit(200)
                .toArray(double[][]::new);
        List<String> pairs = new ArrayList<>(List.of("source,target,dx,dy,dz", "lost,alone,1,0,0"));
        List<String> geotags = new ArrayList<>();
        for (int camera = 0; camera < truth.length; camera++) {
            double[] own = truth[camera];
            for (int other : IntStream.range(0, truth.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(near -> distance(own, truth[near])))
                    .skip(1)
                    .limit(10)
                    .toList()) {
                double noise = distance(own, truth[other]) * (random.nextInt(12) == 0 ? 2 : 0.01);
                pairs.add("c" + camera + ",c" + other
                        + fields(axis -> truth[other][axis] - own[axis] + noise * random.nextGaussian()));
            }
            double noise = camera % 40 == 0 ? 80 : 3;
            if (camera % 4 == 0) {
                geotags.add("c" + camera + fields(axis -> own[axis] + noise * random.nextGaussian()));
            }
        }
        try (CameraDirections scene = CameraDirections.read(
                Files.write(folder.resolve("pairs.csv"), pairs),
                Files.write(folder.resolve("geotags.csv"), geotags),
                Resources.defaults())) {
            RecordResult positions = scene.graph()
                    .run(
                            CameraPositions.on(scene),
                            RunOptions.defaults().policy(eager ? Policy.eager() : Policy.jacobi()));
            double[] errors = IntStream.range(0, truth.length)
                    .mapToDouble(camera -> distance(truth[camera], positions.get("c" + camera)))
                    .sorted()
                    .toArray();

            assertThat(positions.statistics().converged()).isTrue();
            assertThat(errors[100])
                    .as("the median, where a good geotag's is 4.6")
                    .isLessThan(3);
            assertThat(errors[194]).isLessThan(8);
            assertThat(positions.get("lost")[0]).isNaN();
        }
    }

    private static String fields(IntToDoubleFunction coordinate) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> "," + coordinate.applyAsDouble(axis))
                .collect(Collectors.joining());
    }

    private static double distance(double[] first, double[] second) {
        return Math.hypot(Math.hypot(first[0] - second[0], first[1] - second[1]), first[2] - second[2]);
    }
}

package dev.quoin.algorithms;

import dev.quoin.core.Policy;
import dev.quoin.core.RunOptions;
import java.util.stream.Stream;

/** The ready policies, for the tests that take each in turn. */
final class Policies {
    static final String ALL = "dev.quoin.algorithms.Policies#all";

    private Policies() {}

    static Stream<org.junit.jupiter.api.Named<RunOptions>> all() {
        return Stream.of(Policy.jacobi(), Policy.gaussSeidel(), Policy.eager(), Policy.prior())
                .map(policy -> org.junit.jupiter.api.Named.of(
                        policy.toString(), RunOptions.defaults().policy(policy)));
    }
}

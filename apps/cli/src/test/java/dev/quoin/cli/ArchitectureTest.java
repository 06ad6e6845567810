package dev.quoin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("memory", "vectorized", "partitioner", "formats", "core", "algorithms", "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.quoin");

    @Test
    void aModuleDependsOnlyOnThoseBeforeIt() {
        for (int i = 1; i < MODULES.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(all(MODULES.get(i - 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(MODULES.subList(i, MODULES.size()).stream()
                            .map(ArchitectureTest::all)
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    /** Only the exported packages, which create the implementations or register one, may close a cycle. */
    @Test
    void thePackagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("dev.quoin.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        JavaClass.Predicates.resideInAnyPackage("dev.quoin.core", "dev.quoin.algorithms"),
                        DescribedPredicate.alwaysTrue())
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("dev.quoin.core.traversal"),
                        JavaClass.Predicates.simpleName("TraversalAccess"))
                .check(CLASSES);
    }

    @Test
    void onlyTheKernelsUseTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage(all("vectorized"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage(all("cli"))
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void theApiNamesNothingInternal() {
        Set<String> exported = Set.of("dev.quoin.core", "dev.quoin.core.traversal", "dev.quoin.algorithms");
        assertThat(CLASSES.stream()
                        .filter(type -> exported.contains(type.getPackageName()) && isVisible(type))
                        .flatMap(type -> Stream.concat(
                                type.getAllRawInterfaces().stream(),
                                type.getMembers().stream()
                                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())))
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.contains(".") && !name.startsWith("java."))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(exported);
    }

    @Test
    void theAlgorithmsUseNothingThatAUserCannot() {
        noClasses()
                .that()
                .resideInAPackage(all("algorithms"))
                .and()
                .haveNameNotMatching(
                        "dev\\.quoin\\.algorithms\\.(KeptAlgorithms|internal\\.(CoreMethods|ModelFiles|NumPyFile|ResultAccess|WeightedGraph))(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.quoin\\.(?!algorithms\\.|core\\.(traversal\\.)?[A-Z]).*")
                .check(CLASSES);
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
    }

    private static String all(String module) {
        return "dev.quoin." + module + "..";
    }
}

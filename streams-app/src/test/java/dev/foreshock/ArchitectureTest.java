package dev.foreshock;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.foreshock");

    /** By module rather than by package, so that a new model is held to the rules too. */
    private static final DescribedPredicate<JavaClass> MODELS = DescribedPredicate.describe(
            "in the models module",
            type -> type.getSource()
                    .filter(source -> source.getUri().toString().matches(".*(/models/target/|/foreshock-models-).*"))
                    .isPresent());

    private static String[] packages(String... names) {
        return Arrays.stream(names).map(name -> "dev.foreshock." + name + "..").toArray(String[]::new);
    }

    @Test
    void shouldDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("command line")
                .definedBy(packages("cli"))
                .layer("drivers")
                .definedBy(packages(
                        "web",
                        "webhook",
                        "input",
                        "feed",
                        "topology",
                        "routing",
                        "replay",
                        "backtest",
                        "trackrecord",
                        "bubblestudy",
                        "fit",
                        "simulate",
                        "demo"))
                .layer("engine")
                .definedBy(packages("engine"))
                .layer("models")
                .definedBy(MODELS)
                .whereLayer("command line")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("drivers")
                .mayOnlyBeAccessedByLayers("command line")
                .whereLayer("engine")
                .mayOnlyBeAccessedByLayers("command line", "drivers")
                .check(PRODUCT);
    }

    @Test
    void shouldKeepEachStageOfTheFileReaderFreeOfLaterOnes() {
        String[] stages = {
            "input.cells", "input.container", "input.table", "input.columns", "input.values", "input.checks"
        };
        for (int stage = 0; stage < stages.length - 1; stage++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(stages[stage]))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(Arrays.copyOfRange(stages, stage + 1, stages.length)))
                    .check(PRODUCT);
        }
    }

    @Test
    void shouldHaveNoCycleBetweenPackages() {
        slices().matching("dev.foreshock.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    /** Both classes called Model, and both called Restriction, were published with release 0.1.0 and keep their names. */
    @Test
    void shouldUseNoClassNameTwice() {
        Map<String, Long> uses = PRODUCT.stream()
                .filter(type -> !type.isAnonymousClass() && !type.getName().matches(".*(\\$Builder|package-info)"))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()));

        assertThat(uses.keySet())
                .filteredOn(name -> uses.get(name) > 1)
                .containsExactlyInAnyOrder("Model", "Restriction");
    }

    @Test
    void shouldKeepTheCommandLineToItself() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("cli"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.foreshock.cli..", "picocli..")
                .check(PRODUCT);
    }

    @Test
    void shouldKeepKafkaOutOfWhatFilesAndTheStreamShare() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("engine", "bars", "routing", "input", "backtest", "settings"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "dev.foreshock.kafka..")
                .check(PRODUCT);
    }

    @Test
    void shouldKeepInputAndOutputOutOfTheModels() {
        classes()
                .that(MODELS)
                .should()
                .onlyDependOnClassesThat(
                        JavaClass.Predicates.resideOutsideOfPackages("java.io..", "java.nio.file..", "java.net..")
                                .or(JavaClass.Predicates.equivalentTo(Serializable.class)))
                .check(PRODUCT);
    }
}

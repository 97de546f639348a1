package dev.foreshock.cli;

import dev.foreshock.fit.Transform;
import dev.foreshock.inference.StandardErrors;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Laplace;
import dev.foreshock.law.StudentT;
import dev.foreshock.settings.InputException;
import dev.foreshock.simulate.Dynamics;
import dev.foreshock.stable.Stable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads one of a few values by its label, for the options that {@code fit} and {@code simulate} share. */
abstract class Choices<T> implements ITypeConverter<T> {
    private final List<T> values;
    private final Function<T, String> label;

    private Choices(List<T> values, Function<T, String> label) {
        this.values = values;
        this.label = label;
    }

    @Override
    public T convert(String text) {
        return values.stream()
                .filter(value -> label.apply(value).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("expected one of "
                        + values.stream().map(label).collect(Collectors.joining(", ")) + " but was '" + text + "'"));
    }

    /** Refuses the options that do not go with a choice, rather than ignore them. */
    static void refuseUnless(boolean applies, CommandSpec spec, String owner, String... options) {
        for (String option : options) {
            if (!applies && spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new InputException(option + " goes with " + owner + ". Choose that, or leave it out.");
            }
        }
    }

    static final class Transforms extends Choices<Transform> {
        Transforms() {
            super(List.of(Transform.values()), Transform::label);
        }
    }

    static final class Errors extends Choices<ErrorFamily> {
        Errors() {
            super(List.of(StudentT.FAMILY, Stable.FAMILY, Laplace.FAMILY, Gaussian.LAW), ErrorFamily::label);
        }
    }

    static final class StandardErrorKinds extends Choices<StandardErrors.Kind> {
        StandardErrorKinds() {
            super(List.of(StandardErrors.Kind.values()), StandardErrors.Kind::label);
        }
    }

    static final class Processes extends Choices<Dynamics.Kind> {
        Processes() {
            super(List.of(Dynamics.Kind.values()), Dynamics.Kind::label);
        }
    }
}

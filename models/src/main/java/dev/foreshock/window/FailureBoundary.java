package dev.foreshock.window;

import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.window.ComponentFailure.Component;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Runs members, tests and detectors so that an exception in one of them leaves the others alone. */
public final class FailureBoundary {
    private final List<ComponentFailure> failures = new ArrayList<>();

    /** Returns the result of the work. If the work throws, this records the failure and returns empty. */
    public <T> Optional<T> attempt(Component component, String id, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (RuntimeException e) {
            failures.add(new ComponentFailure(component, id, e));
            return Optional.empty();
        }
    }

    /** Returns the failures that are errors of the program, as opposed to data that cannot carry a model. */
    public List<ComponentFailure> errors() {
        List<ComponentFailure> errors = new ArrayList<>(failures);
        errors.removeIf(failure -> failure.cause() instanceof UnfittableException);
        return errors;
    }

    /** Tells a user what is left out and why, with one message for each distinct reason. */
    public List<String> messages() {
        Map<String, Set<String>> subjectsByReason = new LinkedHashMap<>();
        for (ComponentFailure failure : failures) {
            subjectsByReason
                    .computeIfAbsent(failure.reason(), reason -> new LinkedHashSet<>())
                    .add(failure.subject());
        }
        List<String> messages = new ArrayList<>();
        subjectsByReason.forEach((reason, subjects) -> messages.add(leftOut(List.copyOf(subjects)) + " " + reason));
        return messages;
    }

    private static String leftOut(List<String> subjects) {
        int last = subjects.size() - 1;
        return last == 0
                ? "The " + subjects.get(0) + " is left out."
                : "The " + String.join(", the ", subjects.subList(0, last)) + " and the " + subjects.get(last)
                        + " are left out.";
    }
}

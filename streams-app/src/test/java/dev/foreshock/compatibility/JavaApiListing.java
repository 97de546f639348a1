package dev.foreshock.compatibility;

import dev.foreshock.likelihood.Problem;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/** Lists the classes that docs/java.md supports, with their nested types, supertypes and members. */
final class JavaApiListing {
    private static final Pattern DOCUMENTED_CLASS = Pattern.compile("`([a-z]+\\.[A-Z]\\w+)`");
    private static final Pattern PROJECT_CLASS = Pattern.compile("dev\\.foreshock\\.[a-z.]+[A-Z][\\w$]*");

    /** Callers only pass these on, so their names are supported and their members are not. */
    private static final Set<Class<?>> OPAQUE = Set.of(Problem.class);

    /** Every object has these, whether or not its class overrides them. */
    private static final Set<String> OBJECT_METHODS = Set.of("equals", "hashCode", "toString");

    private JavaApiListing() {}

    /** Leaves out each line that names an internal class, as docs/java.md does. */
    static List<String> lines() throws IOException {
        List<Class<?>> supported =
                documentedClasses().flatMap(JavaApiListing::withNestedTypes).toList();
        Set<String> names = supported.stream().map(Class::getName).collect(Collectors.toSet());
        return supported.stream()
                .flatMap(type -> describe(type).map(fact -> type.getName() + ": " + fact))
                .filter(line -> PROJECT_CLASS.matcher(line).results().allMatch(name -> names.contains(name.group())))
                .map(line -> line.replaceAll("dev\\.foreshock\\.|java\\.lang\\.(?=[A-Z])", ""))
                .toList();
    }

    private static Stream<Class<?>> documentedClasses() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("project.root"), "docs/java.md"));
        String table = page.substring(page.indexOf("## Supported API"))
                .lines()
                .filter(line -> line.startsWith("|"))
                .collect(Collectors.joining("\n"));
        return DOCUMENTED_CLASS
                .matcher(table)
                .results()
                .flatMap(name ->
                        ReflectionSupport.tryToLoadClass("dev.foreshock." + name.group(1)).toOptional().stream());
    }

    private static Stream<Class<?>> withNestedTypes(Class<?> type) {
        Stream<Class<?>> nested = OPAQUE.contains(type) ? Stream.empty() : Stream.of(type.getDeclaredClasses());
        return isAccessible(type.getModifiers())
                ? Stream.concat(Stream.of(type), nested.flatMap(JavaApiListing::withNestedTypes))
                : Stream.empty();
    }

    private static Stream<String> describe(Class<?> type) {
        Stream<String> declaration = Stream.of(JavaSignatures.ofType(type));
        if (OPAQUE.contains(type)) {
            return declaration;
        }
        return Stream.of(
                        declaration,
                        JavaSignatures.supertypes(type).map(supertype -> "is a " + supertype.getTypeName()),
                        isExtensible(type) ? Stream.of("is not final") : Stream.<String>empty(),
                        members(type.getConstructors(), type.getDeclaredConstructors())
                                .map(JavaSignatures::ofConstructor),
                        members(type.getFields(), type.getDeclaredFields()).map(JavaSignatures::ofField),
                        members(type.getMethods(), type.getDeclaredMethods())
                                .filter(method -> !OBJECT_METHODS.contains(method.getName()))
                                .map(JavaSignatures::ofMethod))
                .flatMap(facts -> facts);
    }

    /** Includes the public members that a class inherits within the project, so that one may move to a supertype. */
    private static <M extends Member> Stream<M> members(M[] allPublic, M[] declared) {
        return Stream.concat(Stream.of(allPublic), Stream.of(declared))
                .filter(member -> isAccessible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> member.getDeclaringClass().getName().startsWith("dev.foreshock."));
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && Stream.of(type.getDeclaredConstructors()).anyMatch(each -> isAccessible(each.getModifiers()));
    }

    private static boolean isAccessible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}

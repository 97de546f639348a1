package dev.foreshock.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes generic signatures with the modifiers that a caller depends on: the access level and {@code static}. Whether a
 * method is abstract, default or final matters only to subtypes, and the supported interfaces are not for implementing.
 */
final class JavaSignatures {
    private JavaSignatures() {}

    static String ofType(Class<?> type) {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        return (modifiers(type.getModifiers()) + kind + " " + typeParameters(type.getTypeParameters())).strip();
    }

    static String ofConstructor(Constructor<?> constructor) {
        return modifiers(constructor.getModifiers()) + typeParameters(constructor.getTypeParameters()) + "new"
                + parametersAndExceptions(constructor);
    }

    static String ofField(Field field) {
        return modifiers(field.getModifiers()) + field.getGenericType().getTypeName() + " " + field.getName();
    }

    static String ofMethod(Method method) {
        return modifiers(method.getModifiers()) + typeParameters(method.getTypeParameters())
                + method.getGenericReturnType().getTypeName() + " " + method.getName()
                + parametersAndExceptions(method);
    }

    /** The direct supertypes and those inherited within the project, so that a new class may come between two. */
    static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        Stream<Type> inherited = Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent.getName().startsWith("dev.foreshock."))
                .flatMap(JavaSignatures::supertypes);
        return Stream.concat(direct, inherited).filter(supertype -> !supertype.equals(Object.class));
    }

    private static String modifiers(int modifiers) {
        return Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)) + " ";
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                        .collect(Collectors.joining(", ", "<", "> "));
    }

    private static String parametersAndExceptions(Executable executable) {
        String parameters = names(executable.getGenericParameterTypes(), ", ");
        String exceptions = names(executable.getGenericExceptionTypes(), ", ");
        return "(" + (executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (exceptions.isEmpty() ? "" : " throws " + exceptions);
    }

    private static String names(Type[] types, String separator) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(separator));
    }
}

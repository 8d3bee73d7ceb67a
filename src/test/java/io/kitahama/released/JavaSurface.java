package io.kitahama.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One line for each public type, supertype and member that a compiled program could link to. */
final class JavaSurface {

    /** Starts the line of a type that others may implement, which lists all that they then have to. */
    private static final String DUTIES = "implementing ";

    /** Each module's top package, and the one subpackage that has been released. */
    private static final Pattern API = Pattern.compile("io\\.kitahama(\\.\\w+|\\.backoffice\\.blocks)?");

    private JavaSurface() {}

    static NavigableSet<String> lines() {
        NavigableSet<String> lines = new TreeSet<>();
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("io.kitahama").stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(type -> API.matcher(type.getPackageName()).matches())
                        .filter(JavaSurface::isVisible)
                        .forEach(type -> describe(type).forEach(lines::add));
        return lines;
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> describe(Class<?> type) {
        List<String> parts = new ArrayList<>(List.of(type.isInterface() ? "interface" : "class"));
        supertypes(type).filter(JavaSurface::isVisible).forEach(supertype -> parts.add("is " + name(supertype)));
        Stream.of(type.getConstructors()).forEach(constructor -> parts.add("new" + parameters(constructor)));
        Stream.of(type.getFields())
                .filter(JavaSurface::isOurs)
                .forEach(field -> parts.add(prefix(field) + field.getName() + " " + name(field.getType())));
        Stream.of(type.getMethods()).filter(JavaSurface::isOurs).forEach(method -> parts.add(signature(method)));
        if (type.isInterface() && !type.isSealed()) {
            parts.add(DUTIES
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(JavaSurface::signature)
                            .sorted()
                            .toList());
        }
        return parts.stream().map(part -> name(type) + " " + part);
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(supertype -> !supertype.equals(Object.class))
                .flatMap(supertype -> Stream.concat(Stream.of(supertype), supertypes(supertype)));
    }

    /** Leaves out what every object has, and what a library's supertype brings. */
    private static boolean isOurs(Member member) {
        return member.getDeclaringClass().getName().startsWith("io.kitahama.")
                && !member.isSynthetic()
                && !Set.of("equals", "hashCode", "toString").contains(member.getName());
    }

    private static String signature(Method method) {
        return prefix(method) + method.getName() + parameters(method) + " " + name(method.getReturnType());
    }

    private static String prefix(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getParameterTypes())
                .map(JavaSurface::name)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String name(Class<?> type) {
        return type.getTypeName().replaceFirst("^(io\\.kitahama|java\\.lang)\\.", "");
    }
}

package org.onebitradar.commands.internal;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.engine.shared.Declarations;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.InputException;

/** Makes each service of a plug-in once, so that a bad declaration shows when it is packed and not when it is loaded. */
final class PluginCheck {
    private PluginCheck() {}

    /**
     * Returns warnings. A service that cannot be made gets only one, as it may need hardware that is not here.
     *
     * @throws InputException for a bad name, key or default
     */
    static List<String> of(List<Class<?>> types, Engine engine) {
        List<String> warnings = new ArrayList<>();
        Map<String, Class<?>> named = new HashMap<>();
        for (Class<?> type :
                types.stream().filter(Service.class::isAssignableFrom).toList()) {
            try {
                Service service = (Service) type.getConstructor().newInstance();
                check(service, named);
                warnings.addAll(replaced(service, engine));
            } catch (InvocationTargetException | ExceptionInInitializerError e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                if (isFromSetting(cause)) {
                    throw new InputException(type.getName() + ": " + cause.getMessage(), e);
                }
                warnings.add(type.getName() + " could not be made here, so it was not checked: " + cause);
            } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
                throw new InputException(
                        type.getName() + ": " + (e instanceof IllegalArgumentException ? e.getMessage() : e), e);
            }
        }
        return warnings;
    }

    private static void check(Service service, Map<String, Class<?>> named) {
        Declarations.check(service.name(), List.copyOf(service.settings()));
        for (Kind kind : Kind.values()) {
            Class<?> twin = kind.includes(service) ? named.put(kind.pid(service.name()), service.getClass()) : null;
            if (twin != null) {
                throw new IllegalArgumentException(
                        "its name, '" + service.name() + "', is also that of " + twin.getName());
            }
        }
    }

    private static List<String> replaced(Service service, Engine engine) {
        return Stream.of(Kind.values())
                .filter(kind -> kind.includes(service))
                .flatMap(kind -> kind.installed(engine).stream())
                .filter(other -> other.name().equalsIgnoreCase(service.name()) && Build.isOurs(other.bundle()))
                .map(other -> "'" + other.name()
                        + "' is also the name of a built-in service, which this plug-in will replace."
                        + " To have both, return another name from name().")
                .distinct()
                .toList();
    }

    private static boolean isFromSetting(Throwable problem) {
        return Stream.of(problem.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(Setting.class.getName()));
    }
}

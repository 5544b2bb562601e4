package org.onebitradar.imagej.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.onebitradar.api.Service;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.shared.Kind;

/** Where a command's values come from: dialogs, or a macro's options. */
interface Questions {
    /**
     * Asks for the fields.
     *
     * @throws CancellationException if the user cancels
     */
    Answers ask(String message, List<Field> fields);

    /** Binds the service that a field of the answers names, with its settings. */
    <S extends Service> Binding<S> bind(Class<S> type, Answers answers, String key);

    /** Asks for the settings of a service. A macro's are among the {@link #rest}. */
    Map<String, String> settings(Kind kind, String name);

    /** The macro's keys that no field has taken. It is for commands that check them themselves. */
    Map<String, String> rest();

    /** Refuses such keys. */
    void requireNoMore();
}

package org.onebitradar.model;

/** The user's data or settings are wrong. The message is complete as it stands: show it without a stack trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same complaint, led by the file or field that it concerns. */
    public InputException in(Object place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}

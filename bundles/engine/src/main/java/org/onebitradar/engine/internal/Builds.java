package org.onebitradar.engine.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.ServiceException;
import org.onebitradar.engine.shared.Build;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/** Follows a class's bundle along its imports, and hashes each bundle on the way. */
final class Builds {
    // Weak, so that a removed plug-in's class loader can go.
    private final Map<BundleWiring, Build> known = new WeakHashMap<>();

    synchronized List<Build> behind(Class<?> type) {
        Map<BundleWiring, Build> found = new LinkedHashMap<>();
        Bundle bundle = FrameworkUtil.getBundle(type);
        if (bundle != null) {
            visit(bundle.adapt(BundleWiring.class), found);
        }
        return List.copyOf(found.values());
    }

    private void visit(@Nullable BundleWiring wiring, Map<BundleWiring, Build> found) {
        if (wiring == null || !wiring.isInUse()) {
            throw new ServiceException("a bundle of this run has just been removed; run it again");
        }
        if (found.containsKey(wiring) || wiring.getBundle().getBundleId() == 0) {
            return;
        }
        Build build = known.computeIfAbsent(wiring, Builds::hashed);
        found.put(wiring, build);
        for (String namespace : List.of(BundleRevision.PACKAGE_NAMESPACE, BundleRevision.BUNDLE_NAMESPACE)) {
            for (BundleWire wire : wiring.getRequiredWires(namespace)) {
                // The libraries that we ship are large, and change only with our own bundles. A plug-in's may be its
                // author's.
                String name = String.valueOf(wire.getProvider().getSymbolicName());
                if (Build.isOurs(name) ? !name.contains(".thirdparty.") : !Build.isOurs(build.bundle())) {
                    visit(wire.getProviderWiring(), found);
                }
            }
        }
    }

    // By entry, and without the manifest and Maven's notes: those and the jar itself hold the time of the build.
    static Build hashed(BundleWiring wiring) {
        String name = String.valueOf(wiring.getRevision().getSymbolicName());
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (URL entry : wiring.findEntries("/", "*", BundleWiring.FINDENTRIES_RECURSE).stream()
                    .filter(url -> !url.getPath().matches(".*/|/META-INF/(MANIFEST\\.MF|maven/.*)"))
                    .sorted(Comparator.comparing(URL::getPath))
                    .toList()) {
                try (InputStream in = entry.openStream()) {
                    byte[] content = in.readAllBytes();
                    digest.update((entry.getPath() + " " + content.length + "\n").getBytes(StandardCharsets.UTF_8));
                    digest.update(content);
                }
            }
            return new Build(
                    name,
                    wiring.getRevision().getVersion().toString(),
                    HexFormat.of().formatHex(digest.digest(), 0, 8));
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new ServiceException("the bundle " + name + " cannot be hashed: " + e.getMessage(), e);
        }
    }
}

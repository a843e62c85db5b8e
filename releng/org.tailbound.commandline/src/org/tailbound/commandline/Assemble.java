package org.tailbound.commandline;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.Deflater;

/**
 * Turns bundles into a plain class path that starts quickly.
 *
 * <p>Class-data sharing skips signed jars, and Eclipse's are signed, so each jar is copied without its signature. The
 * main jar holds only a manifest that names the others.
 */
public final class Assemble {
    private static final Pattern SIGNATURE = Pattern.compile("META-INF/([^/]+\\.(SF|RSA|DSA|EC)|MANIFEST\\.MF)");

    private Assemble() {}

    /** Takes a file that holds a class path, and the folder to fill. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[1]);
        Path lib = Files.createDirectories(folder.resolve("lib"));
        Set<String> classPath = new TreeSet<>(Comparator.comparing((String name) -> !name.contains("tailbound"))
                .thenComparing(name -> name));
        for (String bundle : Files.readString(Path.of(arguments[0])).split(File.pathSeparator)) {
            File file = new File(bundle);
            try (JarFile jar = new JarFile(file, false)) {
                copyUnsigned(jar, lib.resolve(file.getName()));
            }
            classPath.add("lib/" + file.getName());
        }
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Main-Class", "org.tailbound.cli.Main");
        headers.putValue("Class-Path", String.join(" ", classPath));
        // Lets the numerics load the Vector API on demand: --add-modules would warn at every start, and slow it.
        headers.putValue("Add-Exports", "java.base/jdk.internal.module");
        new JarOutputStream(Files.newOutputStream(folder.resolve("tailbound.jar")), manifest).close();
    }

    private static void copyUnsigned(JarFile jar, Path copy) throws IOException {
        Manifest manifest = new Manifest();
        Attributes original = jar.getManifest().getMainAttributes();
        // The JVM parses the manifest of every jar that it loads from, so only what is read at run time is kept.
        for (String header : List.of(
                "Manifest-Version",
                "Bundle-SymbolicName",
                "Bundle-Version",
                "Bundle-License",
                "Implementation-Version",
                "Multi-Release")) {
            if (original.getValue(header) != null) {
                manifest.getMainAttributes().putValue(header, original.getValue(header));
            }
        }
        try (JarOutputStream out =
                new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)), manifest)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (!SIGNATURE.matcher(entry.getName()).matches()) {
                    out.putNextEntry(new JarEntry(entry.getName()));
                    try (InputStream in = jar.getInputStream(entry)) {
                        in.transferTo(out);
                    }
                }
            }
        }
    }
}

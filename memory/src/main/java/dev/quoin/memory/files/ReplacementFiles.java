package dev.quoin.memory.files;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import dev.quoin.memory.AccessLists;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Creates the file that will replace another, so that nobody gains access by the replacement. Copying the mode is not
 * enough: where a file has an access control list, the mode's group bits are the list's mask, and not its group's
 * rights.
 */
final class ReplacementFiles {
    /**
     * Java copies an ACL only along with the content. Up to this size, that is faster than linking the system calls.
     */
    private static final long MAX_COPY_BYTES = 4 << 20;

    private static final Map<PosixFilePermission, PosixFilePermission> GROUP_TO_OTHERS =
            Map.of(GROUP_READ, OTHERS_READ, GROUP_WRITE, OTHERS_WRITE, GROUP_EXECUTE, OTHERS_EXECUTE);

    private ReplacementFiles() {}

    /** Creates {@code draft}, empty, with the owners and the access rights of {@code target} if that exists. */
    static FileChannel create(Path draft, Path target) throws IOException {
        PosixFileAttributes old;
        try {
            old = Files.readAttributes(target, PosixFileAttributes.class);
        } catch (NoSuchFileException | UnsupportedOperationException e) {
            return FileChannel.open(draft, CREATE_NEW, READ, WRITE);
        }
        boolean copied = AccessLists.exist()
                && (old.size() <= MAX_COPY_BYTES || !AccessLists.canBeCopied())
                && copyWithAttributes(target, draft);
        FileChannel channel = copied
                ? FileChannel.open(draft, TRUNCATE_EXISTING, READ, WRITE)
                : FileChannel.open(
                        draft,
                        Set.of(CREATE_NEW, READ, WRITE),
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        boolean aclKept =
                copied || !AccessLists.exist() || (AccessLists.canBeCopied() && AccessLists.copy(target, draft));
        try {
            setOwnersAndMode(Files.getFileAttributeView(draft, PosixFileAttributeView.class), old, aclKept);
        } catch (IOException e) {
            // The file system has no modes, or this user may not change a file's owner.
        }
        return channel;
    }

    private static boolean copyWithAttributes(Path target, Path draft) {
        try {
            // The copy is reopened for writing, which needs the owner's write permission.
            return Files.getPosixFilePermissions(target).contains(PosixFilePermission.OWNER_WRITE)
                    && Files.exists(Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES));
        } catch (IOException unreadableOrNoRoom) {
            return false;
        }
    }

    /**
     * Copies the owners and the mode. If the group or the ACL could not be kept, the group gets no right that others
     * lack.
     */
    private static void setOwnersAndMode(PosixFileAttributeView draft, PosixFileAttributes old, boolean aclKept)
            throws IOException {
        boolean sameRights = aclKept;
        try {
            draft.setGroup(old.group());
        } catch (IOException notAMember) {
            sameRights = false;
        }
        Set<PosixFilePermission> mode = new HashSet<>(old.permissions());
        if (!sameRights) {
            mode.removeIf(right -> !old.permissions().contains(GROUP_TO_OTHERS.getOrDefault(right, right)));
        }
        draft.setPermissions(mode);
        draft.setOwner(old.owner());
    }
}

import { Keyboard, LogOut, ServerCog, UserRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useNavigate } from "@/app/features/project/navigation";
import type { User } from "@/app/features/project/store";
import { Avatar } from "@/app/shared/ui/avatar";
import { capitalize } from "@/app/shared/ui/format";
import { Menu, MenuCheckItem, MenuItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { showShortcutList } from "@/app/shared/ui/shortcut-list";
import { currentTheme, setTheme, THEMES } from "@/app/shared/ui/theme";
import { useSignOut } from "./use-sign-out";

function ThemeItems(): ReactNode {
  const [chosen] = useState(currentTheme);
  return THEMES.map((theme) => (
    <MenuCheckItem key={theme} checked={theme === chosen} onCheckedChange={() => setTheme(theme)}>
      {capitalize(theme)} theme
    </MenuCheckItem>
  ));
}

export function AccountMenu({ user }: { user: User }): ReactNode {
  const navigate = useNavigate();
  const signOut = useSignOut(user.id);
  const trigger = (
    <button type="button" aria-label="Account" className="flex shrink-0 rounded-full p-0.5">
      <Avatar id={user.id} name={user.name} />
    </button>
  );
  return (
    <>
      <Menu trigger={trigger} align="end">
        <MenuLabel>
          <span className="block truncate font-medium text-ink text-sm">{user.name}</span>
          {user.email}
        </MenuLabel>
        <MenuSeparator />
        <MenuItem icon={UserRound} onSelect={() => navigate("/account")}>
          Account
        </MenuItem>
        {user.isAdmin && (
          <MenuItem icon={ServerCog} onSelect={() => navigate("/admin")}>
            Administration
          </MenuItem>
        )}
        <MenuSeparator />
        <ThemeItems />
        <MenuSeparator />
        <MenuItem icon={Keyboard} shortcut="?" onSelect={showShortcutList}>
          Keyboard shortcuts
        </MenuItem>
        <MenuItem icon={LogOut} onSelect={signOut.start}>
          Sign out
        </MenuItem>
      </Menu>
      {signOut.question}
    </>
  );
}

import { Component, createContext, useContext, type ReactNode } from "react";
import { createRoot } from "react-dom/client";

const Theme = createContext<string | undefined>(undefined);
const Session = createContext<string | undefined>(undefined);
function useTheme() {
  const theme = useContext(Theme);
  if (!theme) throw new Error("no theme");
  return theme;
}
function useViewer(isRequired: boolean) {
  const viewer = useContext(Session);
  if (isRequired && !viewer) throw new Error("signed out");
  return viewer;
}
function Cart() {
  const viewer = useContext(Session);
  if (!viewer) throw new Error("signed out"); //! 18509
  return <p>{viewer}</p>;
}
function Advert(): ReactNode {
  throw new RangeError();
}
class Boundary extends Component<{ children: ReactNode }> {
  componentDidCatch() {}
}
const Profile = () => <p>{useViewer(true)}{useTheme()}</p>;
function App() {
  const viewer = useViewer(false);
  return <Theme.Provider value="dark">{viewer && <Profile />}<Cart /><Boundary><Advert /></Boundary></Theme.Provider>;
}
createRoot(document.body).render(<App />);

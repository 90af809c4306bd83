export const FilesView = () => <h2>Files</h2>;
